// SPDX-License-Identifier: Apache-2.0
/** Looks for searches that lose to BKD, among generated areas, clauses, collectors and indexes. */
package org.gridfile.benchmarks.sweep;
