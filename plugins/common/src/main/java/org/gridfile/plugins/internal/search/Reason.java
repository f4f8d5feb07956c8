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
  /** An aggregation is beneath another. */
  NOT_TOP_LEVEL,
  /** Zones have aggregations beneath them. */
  SUB_AGGREGATIONS,
  /** One of an aggregation's filters is not a shape that must hold a point of the others' field. */
  FILTER,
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
