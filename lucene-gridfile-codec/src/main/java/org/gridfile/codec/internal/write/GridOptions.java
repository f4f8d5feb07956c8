// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.write;

import java.util.function.Predicate;

/**
 * How grids are written. Reading needs none of it.
 *
 * @param fields which of the supported fields, by name, go to the grid
 * @param bufferBytes the heap that the points of one field may take at a time
 */
public record GridOptions(Predicate<String> fields, int capacity, boolean twin, long bufferBytes) {}
