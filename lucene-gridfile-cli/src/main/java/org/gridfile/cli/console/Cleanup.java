// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.console;

import java.io.Closeable;
import java.io.IOException;

/** Tidies up once: on closing, or when a signal ends the process first. */
public final class Cleanup implements Closeable {
  private final Closeable action;
  private final Thread hook = new Thread(this::onSignal);
  private boolean done;

  public Cleanup(Closeable action) {
    this.action = action;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void onSignal() {
    try {
      runOnce();
    } catch (IOException e) {
      // What is left is not part of any index, and the process is ending anyway.
    }
  }

  private synchronized void runOnce() throws IOException {
    if (!done) {
      done = true;
      action.close();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      runOnce();
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException shuttingDown) {
        // The hook stopped the work, so report nothing: this blocks until the signal ends the JVM.
        Runtime.getRuntime().exit(0);
      }
    }
  }
}
