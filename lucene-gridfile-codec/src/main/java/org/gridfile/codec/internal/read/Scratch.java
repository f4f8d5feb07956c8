// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.read;

import org.gridfile.codec.internal.format.BitPacker;
import org.gridfile.codec.internal.format.DirectoryPage;
import org.gridfile.codec.internal.format.PackedBucket;

/** The buffers of one search of a grid. */
final class Scratch {
  private static final Pool<Scratch> POOL = new Pool<>(Scratch::new);

  final PackedBucket bucket = new PackedBucket();
  final ReadAhead readAhead = new ReadAhead();
  final DirectoryPage page = new DirectoryPage();
  final byte[] pageBytes = new byte[DirectoryPage.MAX_LENGTH + BitPacker.PADDING];

  private Scratch() {}

  static Scratch take() {
    return POOL.take();
  }

  void giveBack() {
    bucket.release();
    readAhead.forget();
    page.release();
    POOL.giveBack(this);
  }
}
