// SPDX-License-Identifier: Apache-2.0
/** Sets of matching doc IDs, and the scorers that hand them to Lucene. No geometry is involved. */
package org.gridfile.query.internal.hits;
