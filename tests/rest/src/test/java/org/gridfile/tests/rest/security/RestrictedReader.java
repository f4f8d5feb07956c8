// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest.security;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;

/** Shows a shard as {@link RestrictedSegment}s. The host requires that it keep the shard's key. */
final class RestrictedReader extends FilterDirectoryReader {
  private final Term required;
  private final List<String> hiddenFields;

  RestrictedReader(DirectoryReader in, Term required, List<String> hiddenFields)
      throws IOException {
    super(
        in,
        new SubReaderWrapper() {
          @Override
          public LeafReader wrap(LeafReader segment) {
            try {
              return new RestrictedSegment(segment, required, hiddenFields);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        });
    this.required = required;
    this.hiddenFields = hiddenFields;
  }

  @Override
  protected DirectoryReader doWrapDirectoryReader(DirectoryReader reader) throws IOException {
    return new RestrictedReader(reader, required, hiddenFields);
  }

  @Override
  public CacheHelper getReaderCacheHelper() {
    return in.getReaderCacheHelper();
  }
}
