// SPDX-License-Identifier: Apache-2.0
/** The points that benchmarks run on, read from a file or generated. */
package org.gridfile.benchmarks.data;
