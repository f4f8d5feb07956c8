// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest.security;

import java.util.List;

/**
 * A user of the test clusters, who sees only some documents or only some fields.
 *
 * @param field the keyword field that decides which documents the user sees, or null for all
 * @param value what that field must hold
 */
public record User(String name, String field, String value, List<String> hiddenFields) {
  public static final User EAST = new User("east", "half", "h0", List.of());
  public static final User WEST = new User("west", "kind", "k3", List.of());
  public static final User UNKIND = new User("unkind", null, null, List.of("half", "kind"));
  public static final User BLIND = new User("blind", null, null, List.of("location"));
  public static final List<User> ALL = List.of(EAST, WEST, UNKIND, BLIND);

  /** Returns the query for the documents that the user sees, as JSON. */
  public String filter() {
    return field == null
        ? "{\"match_all\": {}}"
        : "{\"term\": {\"%s\": \"%s\"}}".formatted(field, value);
  }
}
