// SPDX-License-Identifier: Apache-2.0
/** Finds documents in order of distance. */
package org.gridfile.query.internal.nearest;
