// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

/** One of the two dimensions of a point: X is the first, Y the second. */
public enum Axis {
  X,
  Y
}
