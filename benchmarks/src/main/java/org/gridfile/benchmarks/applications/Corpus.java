// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import java.util.Random;

/** Generated documents, which are numbered from zero and split evenly among some indices. */
interface Corpus {
  /** Returns the start of its indices' names. Other documents have another name. */
  String name();

  int size();

  String mapping();

  /** Appends a document, as strict JSON on one line. */
  void append(int number, Random random, StringBuilder json);

  default int indices() {
    return 1;
  }

  /** Returns whether the last index is written during a run, and so must be copied anew. */
  default boolean isLive() {
    return false;
  }

  /** Returns N if every Nth document is to be updated once the copies are made, or else zero. */
  default int updateEvery() {
    return 0;
  }
}
