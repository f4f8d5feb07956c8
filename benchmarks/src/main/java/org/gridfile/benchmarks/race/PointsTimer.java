// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import org.apache.lucene.util.InfoStream;

/**
 * Times the points of each flush and merge, with no wrapper around either codec. Lucene logs a line
 * after each part of a segment, so the points took the time since the line before theirs.
 */
final class PointsTimer extends InfoStream {
  private long lastLine;
  private long flushNanos;
  private long mergeNanos;

  @Override
  public void message(String component, String message) {
    long elapsed = System.nanoTime() - lastLine;
    if (message.contains("to write points")) {
      flushNanos += elapsed;
    } else if (message.contains("to merge points")) {
      mergeNanos += elapsed;
    }
    lastLine = System.nanoTime();
  }

  @Override
  public boolean isEnabled(String component) {
    return component.equals("IW") || component.equals("SM");
  }

  @Override
  public void close() {}

  /** Returns the nanoseconds spent flushing, then those spent merging. */
  double[] nanos() {

    return new double[] {flushNanos, mergeNanos};
  }
}
