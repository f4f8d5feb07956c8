// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Each second, adds the fleet's next reports to every copy's last index, and refreshes it. */
final class FleetWriter implements AutoCloseable {
  private static final int MIN_REPORTS = 20;

  private final Admin admin;
  private final Fleet fleet;
  private final Random random = new Random(1);
  private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
  private final AtomicLong now;
  private int next;
  private Future<?> writing;
  private volatile RuntimeException failure;

  FleetWriter(Admin admin, Fleet fleet) {
    this.admin = admin;
    this.fleet = fleet;
    next = fleet.size();
    now = new AtomicLong(fleet.millis(next - 1));
  }

  void start() {
    writing = thread.scheduleWithFixedDelay(this::write, 0, 1, TimeUnit.SECONDS);
  }

  /**
   * Returns a new time at each call, just before the last report that every copy has. A range that
   * ends there has the same documents in all. It also cuts the last index, which the request cache
   * then cannot answer: a real map asks less often than that index is refreshed.
   */
  long now() {
    if (failure != null) {
      throw failure;
    }
    return now.decrementAndGet();
  }

  private void write() {
    StringBuilder lines = new StringBuilder();
    for (int end = next + Math.max(MIN_REPORTS, (int) fleet.reportsPerSecond());
        next < end;
        next++) {
      fleet.append(next, random, lines.append(Loader.action(next)));
      lines.append('\n');
    }
    try {
      for (Copy copy : Copy.values()) {
        admin.bulk(Loader.index(fleet, fleet.indices() - 1) + copy.suffix(), lines, true);
      }
      now.set(fleet.millis(next - 1));
    } catch (RuntimeException e) {
      failure = e;
    }
  }

  @Override
  public void close() {
    if (writing != null) {
      writing.cancel(false);
    }
    thread.shutdown();
  }
}
