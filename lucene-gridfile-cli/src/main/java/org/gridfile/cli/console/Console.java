// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Locale;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.regex.Pattern;

/** The standard streams: results go to one, and messages and progress to the other. */
public final class Console {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t\\n]]");
  private static final String ERASE_LINE = "\r\033[K";
  private static final long REDRAW_MILLIS = 200;

  private final InputStream in;
  private final Writer out;
  private final PrintWriter err;
  private final boolean outIsTerminal;
  private final boolean errIsTerminal;
  private final Map<String, String> environment;
  private final long start = System.nanoTime();
  private Timer ticker;
  private String status;

  public Console(
      InputStream in,
      OutputStream out,
      OutputStream err,
      boolean outIsTerminal,
      boolean errIsTerminal,
      Map<String, String> environment) {
    this.environment = environment;
    this.in = in;
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
    this.outIsTerminal = outIsTerminal;
    this.errIsTerminal = errIsTerminal;
  }

  public static Console ofProcess() {
    // System.out would hide a full disk or a closed pipe.
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    return new Console(
        System.in, out, System.err, isTerminal("stdout"), isTerminal("stderr"), System.getenv());
  }

  /** The launcher script tests each stream. Java can test only input and output together. */
  @SuppressWarnings("SystemConsoleNull") // JDK 17 has no Console.isTerminal
  private static boolean isTerminal(String stream) {
    String told = System.getProperty("gridfile." + stream + "IsTerminal");
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    // JDK 22 to 24 have a console even when there is no terminal.
    int jdk = Runtime.version().feature();
    return (jdk < 22 || jdk > 24) && System.console() != null;
  }

  /** Returns "1 row" or "1,234 rows". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** Replaces the characters that a terminal would obey. */
  public static String printable(String text) {
    return CONTROL.matcher(text).replaceAll("\uFFFD");
  }

  /** Returns a variable of the environment, or null if it is unset or empty. */
  public String variable(String name) {
    String value = environment.get(name);
    return value == null || value.isEmpty() ? null : value;
  }

  public InputStream in() {
    return in;
  }

  public Writer out() {
    endProgress();
    return out;
  }

  public PrintWriter err() {
    endProgress();
    return err;
  }

  public boolean outIsTerminal() {
    return outIsTerminal;
  }

  /** Prints a line of results at once. */
  public void print(String line) throws IOException {
    out().append(printable(line)).append('\n').flush();
  }

  public void warn(String message) {
    err().println("gridfile: " + printable(message));
  }

  /** On a terminal, shows what is going on and for how long, until something else is printed. */
  public synchronized void progress(String what) {
    status = what;
    if (errIsTerminal && ticker == null) {
      ticker = new Timer("progress", true);
      ticker.schedule(
          new TimerTask() {
            @Override
            public void run() {
              redraw();
            }
          },
          REDRAW_MILLIS,
          REDRAW_MILLIS);
      redraw();
    }
  }

  private synchronized void redraw() {
    if (ticker != null) {
      long seconds = (System.nanoTime() - start) / 1_000_000_000;
      err.append(ERASE_LINE + status + " (" + seconds + " s)").flush();
    }
  }

  public synchronized void endProgress() {
    if (ticker != null) {
      ticker.cancel();
      ticker = null;
      err.append(ERASE_LINE).flush();
    }
  }
}
