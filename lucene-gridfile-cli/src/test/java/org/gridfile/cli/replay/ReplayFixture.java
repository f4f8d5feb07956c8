// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

import java.io.IOException;
import java.util.Map;
import org.gridfile.cli.CommandFixture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Runs the command against a {@link MockCluster}. */
abstract class ReplayFixture extends CommandFixture {
  MockCluster cluster;
  Map<String, String> environment = Map.of();

  @BeforeEach
  void startCluster() throws IOException {
    cluster = new MockCluster(null);
  }

  @AfterEach
  void stopCluster() {
    cluster.close();
  }

  /** Returns a line with a search, which may quote with apostrophes. */
  static String term(String field, Object value) {
    return "{'query': {'term': {'" + field + "': '" + value + "'}}}\n";
  }

  Result replay(String lines, String... options) {
    return replayTo(cluster.url(), lines, "--index=places", options);
  }

  Result replayTo(String url, String lines, Object... options) {
    Object[] args = new Object[options.length + 3];
    args[0] = "replay";
    args[1] = "-";
    args[2] = "--url=" + url;
    System.arraycopy(options, 0, args, 3, options.length);
    return runWith(environment, stream(lines.replace('\'', '"')), false, args);
  }
}
