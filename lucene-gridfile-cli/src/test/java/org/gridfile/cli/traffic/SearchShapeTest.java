// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.traffic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchShapeTest {
  private static SearchShape of(String body) throws BadLine {
    return SearchShape.of(Bodies.parse(body.replace('\'', '"')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          true  | {'query': {'term': {'a': %s}}}                     | 1                 | 'two'
          true  | {'query': {'terms': {'a': %s}}}                    | [1]               | [2, 3]
          true  | {'query': {'range': {'a': {%s}}}}                  | 'lt': 1, 'gt': 0  | 'gt': 5, 'lt': 6
          true  | {'query': {'geo_shape': {'coordinates': %s}}}      | [[1, 2]]          | [[[1, 2], [3, 4]]]
          true  | {'aggs': {'%s': {'avg': {'field': 'a'}}}}          | x                 | y
          true  | {'aggs': {'x': {'filters': {'filters': {%s}}}}}    | 'p': {'ids': {}}  | 'q': {'ids': {}}, 'r': {'ids': {}}
          true  | {'size': 1%s}                                      | , 'stats': ['a']  | , 'profile': true
          false | {'query': {'term': {'%s': 1}}}                     | a                 | b
          false | {'query': {'bool': {'%s': {'ids': {}}}}}           | must              | filter
          false | {'aggs': {'x': {'avg': {'field': '%s'}}}}          | a                 | b
          false | {'aggs': {'x': {'%s': {'field': 'a'}}}}            | avg               | max
          false | {'sort': ['%s']}                                   | a                 | b
          false | {'sort': [%s]}                                     | 'a', 'b'          | 'b', 'a'
          false | {'sort': {'_geo_distance': {'distance_type': %s}}} | 'arc'             | 'plane'
          """)
  void valuesAndMadeUpNamesAreIgnored(boolean same, String form, String one, String other)
      throws BadLine {
    assertEquals(same, of(form.formatted(one)).key().equals(of(form.formatted(other)).key()));
  }

  @Test
  void labelNamesTheMainClauses() throws BadLine {
    String body =
        """
        {'aggs': {'x': {'geotile_grid': {}, 'aggs': {'y': {'avg': {}}, 'z': {'max': {}}}}},
         'query': {'bool': {'filter': [{'range': {}}, {'range': {}}],
          'must': {'function_score': {'functions': [{'exp': {}}], 'query': {'match': {'query': {'query': 'a'}}}}}}},
         'sort': [{'_geo_distance': {}}, 'id'], 'collapse': {}}
        """;
    assertEquals(
        "geotile_grid(avg, max); query function_score, exp, match, range; sort _geo_distance, id; collapse",
        of(body).label());
    assertEquals("match_all", of("{}").label());
  }
}
