// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.wrap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.text.ParseException;
import java.util.Optional;
import org.apache.lucene.util.Version;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SupportedLuceneTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10.4.0 |
          10.9.1 |
          10.3.2 | upgrade Lucene
          9.12.3 | use the build for Lucene 9, if there is one
          11.0.0 | use the build for Lucene 11, if there is one
          """)
  void onlyLaterReleasesOfTheSameLineAreAccepted(String running, String remedy)
      throws ParseException {
    String cause =
        "this build of lucene-gridfile supports Lucene 10.4.0 and later in the 10 line, but runs on Lucene ";
    assertEquals(
        Optional.ofNullable(remedy).map(text -> cause + running + "; " + text),
        SupportedLucene.problem(Version.fromBits(10, 4, 0), Version.parse(running)));
  }
}
