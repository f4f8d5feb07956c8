// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.List;

/** What a {@link GridShapeQuery} looks for. Equal shapes match the same points. */
interface KeyShape {
  /** Returns areas that share no point, for one search. */
  List<? extends Area> areas();
}
