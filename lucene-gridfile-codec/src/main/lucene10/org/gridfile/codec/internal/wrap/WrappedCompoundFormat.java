// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.wrap;

import java.io.IOException;
import org.apache.lucene.codecs.CompoundDirectory;
import org.apache.lucene.codecs.CompoundFormat;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;

/** The one of the {@link WrappedFormats} whose signature differs between the Lucene lines. */
public final class WrappedCompoundFormat extends CompoundFormat {
  private final WrappedCodec wrapped;

  public WrappedCompoundFormat(WrappedCodec wrapped) {
    this.wrapped = wrapped;
  }

  @Override
  public CompoundDirectory getCompoundReader(Directory dir, SegmentInfo si) throws IOException {
    return wrapped.forReadingAny(si).compoundFormat().getCompoundReader(dir, si);
  }

  @Override
  public void write(Directory dir, SegmentInfo si, IOContext context) throws IOException {
    wrapped.forWriting(si).compoundFormat().write(dir, si, context);
  }
}
