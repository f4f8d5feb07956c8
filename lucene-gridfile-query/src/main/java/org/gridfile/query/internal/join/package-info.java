// SPDX-License-Identifier: Apache-2.0
/** Finds the documents in each of many zones, in one walk of the points. */
package org.gridfile.query.internal.join;
