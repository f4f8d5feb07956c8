// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cost;

/**
 * What a search will ask of one segment. Rough figures will do.
 *
 * @param points the points in its area, accepted or not
 * @param enough after how many accepted points it stops; infinite if it takes all
 * @param cells how many cells it sorts the points into
 * @param needs what it must know of the points in a cell
 * @param subtracts whether it can take points away again
 * @param topic what it would keep a memo of for each directory page, or null
 * @param coversSegment whether its area holds all of the segment's points
 */
public record Demand(
    Work work,
    double points,
    double enough,
    long cells,
    Needs needs,
    boolean subtracts,
    Object topic,
    boolean coversSegment) {
  /** What a search does with a point. */
  public enum Work {
    /** Measures its distance. */
    DISTANCE,
    /** Finds its cell by arithmetic, in a table with a row for every cell. */
    SMALL_GRID,
    /** Finds its cell by arithmetic, in a hash table. */
    LARGE_GRID,
    /** Tests it against shapes. */
    SHAPES
  }

  /** What a search must know of some points, from the least to the most. */
  public enum Needs {
    COUNT,
    /** Their coordinates, or the sums and bounds of those. */
    KEYS,
    DOC_IDS,
    /** Their documents' doc values, which can be read only in order of doc ID. */
    VALUES
  }

  /** Returns the demand of a search for the nearest of some points. */
  public static Demand nearest(long points, double enough) {
    return new Demand(Work.DISTANCE, (double) points, enough, 1, Needs.DOC_IDS, false, null, true);
  }
}
