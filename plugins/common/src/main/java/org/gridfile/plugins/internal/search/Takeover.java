// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.gridfile.plugins.internal.search.ShardSearch.Option;

/**
 * Gives the grid those parts of a node's searches that it answers exactly as the host would. It
 * searches nothing itself, since the host's request cache may yet have the answer.
 */
public final class Takeover {
  private Takeover() {}

  /**
   * Changes the search. If this throws, the host logs it, and runs the parts that are left.
   *
   * @param outcomes gets what became of each geo part, also if this throws
   */
  public static void apply(ShardSearch search, List<Step> steps, List<Outcome> outcomes) {
    try {
      for (Step step : steps) {
        attempt(step, outcomes);
      }
      if (search.has(Option.PROFILE) && !outcomes.isEmpty()) {
        GridFileNote.add(search.searcher(), outcomes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds a step's outcomes, or if it throws an error for each part that it decides. */
  private static void attempt(Step step, List<Outcome> outcomes) throws IOException {
    List<Outcome> done =
        step.parts().stream().map(part -> Outcome.left(part, Reason.ERROR)).toList();
    try {
      done = step.change().apply();
    } finally {
      outcomes.addAll(done);
    }
  }
}
