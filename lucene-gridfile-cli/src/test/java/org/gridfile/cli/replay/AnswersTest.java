// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnswersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'took': %s, 'hits': {}}                                  | 1         | 2                  |
          {'hits': {'hits': [{'_source': {'took': %s}}]}}           | 1         | 2                  | /hits/hits/0/_source/took
          {'hits': {'hits': [{'_score': %s}]}}                      | 1.0       | 1.0000000000000002 | /hits/hits/0/_score
          {'hits': {'hits': %s}}                                    | [1]       | [1, 2]             | /hits/hits/1
          {'hits': {'hits': %s}}                                    | [1, 2]    | [2, 1]             | /hits/hits/0
          {'hits': {%s}}                                            | 'a': 1    | 'a': 1, 'b': null  | /hits/b
          {'aggregations': {'a': {'value': %s}}}                    | 1000.0    | 1000.0000000001    |
          {'aggregations': {'a': {'value': %s}}}                    | 1000.0    | 1000.0001          | /aggregations/a/value
          {'aggregations': {'a': {'value': %s}}}                    | 0.0       | null               | /aggregations/a/value
          {'aggregations': {'a': {'doc_count': %s}}}                | 9000000000| 9000000001         | /aggregations/a/doc_count
          {'aggregations': {'a': {'location': {'lat': %s}}}}        | 47.0      | 47.00000004        |
          {'aggregations': {'a': {'location': {'lat': %s}}}}        | 47.0      | 47.000001          | /aggregations/a/location/lat
          {'aggregations': {'a': {'hits': {'hits': [%s]}}}}         | 1.0       | 1.0000000000000002 | /aggregations/a/hits/hits/0
          {'aggregations': {'sum': %1$s, 'sum_as_string': '%1$s'}}  | 1.0       | 1.0000000000000002 |
          {'aggregations': {'sum': 1.0, 'sum_as_string': '%s'}}     | 1.0       | 1.00               | /aggregations/sum_as_string
          """)
  void onlyTimingAndTheOrderOfSummingMayDiffer(String form, String host, String ours, String path)
      throws IOException {
    String difference = Answers.difference(reply(form, host), reply(form, ours));
    assertEquals(path, difference == null ? null : difference.split(" ", -1)[1], difference);
  }

  private static Reply reply(String form, String value) throws IOException {
    return new Reply(MockCluster.JSON.readTree(form.formatted(value).replace('\'', '"')), null, 0);
  }
}
