// SPDX-License-Identifier: Apache-2.0
package org.gridfile.timing;

import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiPredicate;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.ThreadInterruptedException;

/**
 * Times rivals on one pool of probes. They take turns, in rounds of whole passes over the pool, and
 * each one's cost is its median round.
 *
 * @param seconds how long each rival is measured, after warming up
 * @param threads how many threads search at once
 */
public record Stopwatch(double seconds, int threads) {
  private static final int WARM_UP_ROUNDS = 2;

  /** In multiples of a side's measuring time. */
  private static final int MAX_WARM_UP = 4;

  private static final double IDLE_JIT_SHARE = 0.05;
  private static final int ROUNDS = 11;
  private static final int MIN_ROUNDS = 3;

  /** Answers a probe. */
  public interface Runner {
    Answer run(double[] probe) throws IOException;
  }

  /** Returns the mean hits of the probes, after checking that both rivals agree on each. */
  public static double check(
      String row,
      double[][] probes,
      Runner baseline,
      Runner ours,
      BiPredicate<Answer, Answer> agree)
      throws IOException {
    long hits = 0;
    for (double[] probe : probes) {
      Answer expected = baseline.run(probe);
      Answer actual = ours.run(probe);
      if (!agree.test(expected, actual)) {
        throw new IllegalStateException(
            "%s: wrong answer to %s: expected %s, got %s"
                .formatted(row, Arrays.toString(probe), expected, actual));
      }
      hits += actual.hits();
    }
    return (double) hits / probes.length;
  }

  /** Returns each rival's nanoseconds a query. */
  public double[] time(double[][] probes, List<Runner> rivals) throws IOException {
    return Arrays.stream(rounds(probes, rivals)).mapToDouble(Stopwatch::median).toArray();
  }

  /** Returns each rival's nanoseconds a query in each round, of which there are 3 to 11. */
  public double[][] rounds(double[][] probes, List<Runner> rivals) throws IOException {
    warmUp(probes, rivals);
    return rounds(probes, rivals, MIN_ROUNDS, ROUNDS);
  }

  /** Runs until the JIT has all but stopped compiling. */
  private void warmUp(double[][] probes, List<Runner> rivals) throws IOException {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    long end = System.nanoTime() + (long) (MAX_WARM_UP * seconds * 1e9);
    do {
      long compiled = jit.getTotalCompilationTime();
      long start = System.nanoTime();
      rounds(probes, rivals, 1, WARM_UP_ROUNDS);
      double millis = (double) (System.nanoTime() - start) / 1e6;
      if (jit.getTotalCompilationTime() - compiled <= IDLE_JIT_SHARE * millis) {
        return;
      }
    } while (System.nanoTime() < end);
  }

  /** Runs fewer than {@code most} rounds where a single pass outlasts a round. */
  private double[][] rounds(double[][] probes, List<Runner> rivals, int least, int most)
      throws IOException {
    double[][] nanos = new double[rivals.size()][most];
    long end = System.nanoTime() + (long) (1.5 * roundNanos() * most * rivals.size());
    int round = 0;
    for (; round < most && (round < least || System.nanoTime() < end); round++) {
      for (int turn = 0; turn < rivals.size(); turn++) {
        int rival = (round + turn) % rivals.size();
        nanos[rival][round] = round(probes, rivals.get(rival));
      }
    }
    int done = round;
    return Arrays.stream(nanos).map(all -> Arrays.copyOf(all, done)).toArray(double[][]::new);
  }

  private double roundNanos() {
    return seconds * 1e9 / ROUNDS;
  }

  private double round(double[][] probes, Runner runner) throws IOException {
    if (threads == 1) {
      return passes(probes, 0, runner);
    }
    List<Callable<Double>> tasks = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      int first = thread * probes.length / threads;
      tasks.add(() -> passes(probes, first, runner));
    }
    ExecutorService executor = Executors.newFixedThreadPool(threads);
    try {
      double sum = 0;
      for (Future<Double> result : executor.invokeAll(tasks)) {
        sum += result.get();
      }
      return sum / threads;
    } catch (InterruptedException e) {
      throw new ThreadInterruptedException(e);
    } catch (ExecutionException e) {
      throw IOUtils.rethrowAlways(e.getCause());
    } finally {
      executor.shutdown();
    }
  }

  private double passes(double[][] probes, int first, Runner runner) throws IOException {
    long start = System.nanoTime();
    long queries = 0;
    long previous = 0;
    long elapsed;
    do {
      // Comparing the passes uses every answer, so the JIT can drop no work.
      long digest = 0;
      for (int i = first; i < first + probes.length; i++) {
        Answer answer = runner.run(probes[i < probes.length ? i : i - probes.length]);
        digest += answer.hits() + answer.hash();
      }
      if (queries > 0 && digest != previous) {
        throw new IllegalStateException("the same queries gave different answers on a later pass");
      }
      previous = digest;
      queries += probes.length;
      elapsed = System.nanoTime() - start;
    } while (elapsed < roundNanos());
    return (double) elapsed / (double) queries;
  }

  public static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
