// SPDX-License-Identifier: Apache-2.0
/** Sets of doc IDs and their scorers, which know nothing of geometry. */
package org.gridfile.query.internal.hits;
