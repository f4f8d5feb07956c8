// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import java.util.List;
import org.gridfile.query.internal.match.GridShapeQuery;

/** What a {@link GridShapeQuery} looks for. Equal shapes match the same points. */
public interface KeyShape {
  /** Returns areas that share no point, for one search. */
  List<? extends Area> areas();
}
