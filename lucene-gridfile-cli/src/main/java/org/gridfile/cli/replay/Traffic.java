// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.lucene.util.IOUtils;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.read.PointFile;
import org.gridfile.cli.traffic.Search;
import org.gridfile.cli.traffic.SearchFile;
import org.gridfile.cli.traffic.SearchShape;

/** Feeds the searches of some files to a replay, as they are read. */
public final class Traffic implements Closeable {
  private static final int MAX_NAMED = 100;

  private final Console console;
  private final List<InputStream> streams = new ArrayList<>();
  private final Queue<SearchFile> files = new ArrayDeque<>();
  private final long limit;
  private long taken;
  private long badLines;
  private long named;
  private volatile boolean stopped;

  /** Takes the most searches to send. */
  public Traffic(long limit, Console console) {
    this.limit = limit;
    this.console = console;
  }

  /** Opens a file, or for "-" standard input. {@code index} is null to use those that it names. */
  public void add(Path file, String index) throws IOException {
    InputStream in = PointFile.stream(file, console);
    streams.add(in);
    String name = file.toString().equals("-") ? "standard input" : file.toString();
    files.add(new SearchFile(name, in, index, this::skip, console::warn));
  }

  private void skip(String badLine) {
    badLines++;
    name(badLine);
  }

  /** Names a bad line or a failed search, unless that would flood the terminal. */
  public synchronized void name(String fault) {
    if (++named <= MAX_NAMED) {
      console.warn(fault);
    } else if (named == MAX_NAMED + 1) {
      console.warn("more bad lines and failed searches are only counted");
    }
  }

  public long badLines() {
    return badLines;
  }

  /** Sends every search, with as many under way as there are clients. */
  public void sendTo(Replay replay, int clients) throws IOException {
    Callable<Void> client =
        () -> {
          try {
            for (Search search; (search = next()) != null; ) {
              replay.send(SearchShape.of(search.body()), search);
            }
            return null;
          } finally {
            stopped = true;
          }
        };
    ExecutorService threads = Executors.newFixedThreadPool(clients);
    try {
      for (Future<Void> result : threads.invokeAll(Collections.nCopies(clients, client))) {
        result.get();
      }
    } catch (ExecutionException e) {
      throw IOUtils.rethrowAlways(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure("interrupted");
    } finally {
      threads.shutdownNow();
    }
  }

  private synchronized Search next() throws IOException {
    for (; !stopped && taken < limit && !files.isEmpty(); files.remove()) {
      Search search = files.element().next();
      if (search != null) {
        console.progress(Console.count(++taken, "request") + " sent");
        return search;
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(streams);
  }
}
