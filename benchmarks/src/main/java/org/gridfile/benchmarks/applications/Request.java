// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/**
 * One kind of search that an application sends.
 *
 * @param body draws a body with new values
 * @param parameters those of the URL
 */
record Request(
    String name,
    Corpus corpus,
    Function<Random, String> body,
    Map<String, String> parameters,
    Pager pager) {

  /** Goes on from one page of a search to the next. */
  interface Pager {
    /** Changes the body of a page, counted from 1, into that of the next, if there is one. */
    boolean turn(ObjectNode body, JsonNode answer, int page);
  }

  Request(String name, Corpus corpus, Function<Random, String> body) {
    this(name, corpus, body, Map.of(), (sent, answer, page) -> false);
  }

  Request paged(Pager newPager) {
    return new Request(name, corpus, body, parameters, newPager);
  }

  Request with(String parameter, String value) {
    return new Request(name, corpus, body, Map.of(parameter, value), pager);
  }
}
