// SPDX-License-Identifier: Apache-2.0
/** Finds the top hits of a score that falls with distance, without scoring every hit. */
package org.gridfile.query.internal.rank;
