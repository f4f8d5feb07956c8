// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.join;

import java.io.IOException;

/** Hands the pairs that any threads find to a consumer, one thread at a time. */
public final class Pairs {
  /** Receives a zone and a document. */
  @FunctionalInterface
  public interface Consumer {
    void accept(int zone, int doc) throws IOException;
  }

  private final Consumer consumer;
  private volatile boolean failed;

  Pairs(Consumer consumer) {
    this.consumer = consumer;
  }

  /** Returns whether the consumer has thrown, so that other threads may as well stop. */
  boolean hasFailed() {
    return failed;
  }

  private synchronized void pass(long[] pairs, int count) throws IOException {
    if (failed) {
      return;
    }
    boolean passed = false;
    try {
      for (int i = 0; i < count; i++) {
        consumer.accept((int) (pairs[i] >>> Integer.SIZE), (int) pairs[i]);
      }
      passed = true;
    } finally {
      failed = !passed;
    }
  }

  /** One thread's pairs that wait, so that it seldom takes the lock. */
  final class Buffer {
    private static final int SIZE = 1024;

    private final long[] pairs = new long[SIZE];
    private int size;

    Sink sinkFor(int docBase) {
      return new Sink() {
        @Override
        public boolean needsDocs() {
          return true;
        }

        @Override
        public void add(int zone, int[] docs, int count) throws IOException {
          long base = ((long) zone << Integer.SIZE) + docBase;
          for (int i = 0; i < count; i++) {
            pairs[size++] = base + docs[i];
            if (size == SIZE) {
              flush();
            }
          }
        }
      };
    }

    void flush() throws IOException {
      pass(pairs, size);
      size = 0;
    }
  }
}
