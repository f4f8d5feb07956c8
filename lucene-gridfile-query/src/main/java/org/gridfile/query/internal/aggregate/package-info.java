// SPDX-License-Identifier: Apache-2.0
/** The executor, which sorts the accepted points into cells and hands them to recorders. */
package org.gridfile.query.internal.aggregate;
