// SPDX-License-Identifier: Apache-2.0
/** What each way of reading a segment is expected to cost. */
package org.gridfile.query.internal.cost;
