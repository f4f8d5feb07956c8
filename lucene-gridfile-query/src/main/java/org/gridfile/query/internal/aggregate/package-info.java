// SPDX-License-Identifier: Apache-2.0
/** Counts documents in the cells of a map. */
package org.gridfile.query.internal.aggregate;
