// SPDX-License-Identifier: Apache-2.0
/** The race's rows on an index in use: many segments, updated documents and filters. */
package org.gridfile.benchmarks.inuse;
