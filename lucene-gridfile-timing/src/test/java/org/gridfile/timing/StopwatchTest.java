// SPDX-License-Identifier: Apache-2.0
package org.gridfile.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.gridfile.timing.Stopwatch.Runner;
import org.junit.jupiter.api.Test;

class StopwatchTest {
  private static final double[][] PROBES = {{2}, {4}};
  private static final Runner ECHO = probe -> new Answer((long) probe[0], 0);

  @Test
  void checkGivesTheMeanHitsOrNamesTheWrongAnswer() throws IOException {
    assertEquals(3, Stopwatch.check("row", PROBES, ECHO, ECHO, Answer::equals));
    Runner alwaysTwo = probe -> new Answer(2, 0);
    String message =
        assertThrows(
                IllegalStateException.class,
                () -> Stopwatch.check("row", PROBES, ECHO, alwaysTwo, Answer::equals))
            .getMessage();
    assertTrue(message.startsWith("row: wrong answer to [4.0]"), message);
  }

  @Test
  void rivalsTakeTurnsAtGoingFirst() throws IOException {
    StringBuilder order = new StringBuilder();
    List<Runner> rivals =
        List.of(
            probe -> new Answer(order.append('a').length(), 0),
            probe -> new Answer(order.append('b').length(), 0));
    double[][] nanos = new Stopwatch(0, 1).rounds(new double[1][0], rivals);
    assertEquals(3, nanos[0].length);
    assertTrue(order.toString().endsWith("ab" + "ba" + "ab"), order::toString);
  }
}
