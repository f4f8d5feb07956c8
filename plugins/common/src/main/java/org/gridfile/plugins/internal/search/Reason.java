// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

/** Why a part of a search is left to the host. The statistics show these names in lower case. */
public enum Reason {
  /** An explanation would name our queries instead of the host's. */
  EXPLAIN,
  /** The field is not a {@code geo_point} with points and doc values, or is hidden. */
  FIELD,
  /** A parameter such as {@code missing}, a script, or a descending order. The outcome names it. */
  PARAMETER,
  /** A kind of aggregation that is never taken over, such as hexagons. The outcome names it. */
  TYPE,
  /** An aggregation is beneath another, and not just beneath a {@code filter}. */
  NOT_TOP_LEVEL,
  /** Only the host can show the sub-aggregations their documents. */
  SUB_AGGREGATIONS,
  /** One of an aggregation's filters is not a shape that must hold a point of the others' field. */
  FILTER,
  /** A {@code composite} is on a field where some document has several points. */
  SEVERAL_POINTS,
  /** The query would have to run again, and has a phrase, a script or the like. */
  COSTLY_QUERY,
  /** Some documents count as several. */
  DOC_COUNT,
  TIME_SERIES,
  SCROLL,
  COLLAPSE,
  MIN_SCORE,
  TERMINATE_AFTER,
  /** Preparing failed, and the host has logged why. */
  ERROR
}
