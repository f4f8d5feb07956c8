// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.convert;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.InfoStream;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.Version;

/**
 * Finds out whether a format can write. One that is found by its name need only read: a Bloom
 * filter's, for one, then lacks the format that it should wrap.
 */
final class Writability {
  /** A format's method that opens its writer. */
  interface Opener<T> {
    Closeable open(T format, SegmentWriteState state) throws IOException;
  }

  private Writability() {}

  /** Opens the format's writer on an empty segment in memory. */
  static <T> boolean canWrite(T format, Opener<T> opener, Codec codec) throws IOException {
    try (Directory scratch = new ByteBuffersDirectory()) {
      byte[] id = new byte[StringHelper.ID_LENGTH];
      SegmentInfo segment =
          new SegmentInfo(
              scratch,
              Version.LATEST,
              null,
              "_0",
              1,
              false,
              false,
              codec,
              Map.of(),
              id,
              Map.of(),
              null);
      FieldInfos none = new FieldInfos(new FieldInfo[0]);
      SegmentWriteState state =
          new SegmentWriteState(
              InfoStream.NO_OUTPUT, scratch, segment, none, null, IOContext.DEFAULT);
      // A writer may object to being closed with nothing written, which is no reason to drop it.
      IOUtils.closeWhileHandlingException(opener.open(format, state));
      return true;
    } catch (RuntimeException refusal) {
      return false;
    }
  }
}
