// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import org.gridfile.core.internal.Box;

/** A region of the space, and what a file on disk would store for it in a page. */
abstract class Page {
  final Box region;

  /** The last updates that read and wrote this page, kept by its {@link AccessCounter}. */
  long readIn = -1;

  long writtenIn = -1;

  Page(Box region) {
    this.region = region;
  }
}
