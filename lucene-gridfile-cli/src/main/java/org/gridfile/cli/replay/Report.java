// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.data.Json;

/** Prints a replay of two sides, the host and then the plugin, with the costliest shape first. */
public final class Report {
  private static final int HOST = 0;
  private static final int PLUGIN = 1;
  private static final String ROW = "%5s %9s %10s %10s %7s %6s  %s";

  private final List<Tally> shapes;
  private final Clock clock;
  private final long badLines;
  private final double hostMillis;
  private final double pluginMillis;

  public Report(List<Tally> tallies, Clock clock, long badLines) {
    shapes =
        tallies.stream().sorted(Comparator.comparingDouble(t -> -t.millis(HOST).sum())).toList();
    this.clock = clock;
    this.badLines = badLines;
    hostMillis = shapes.stream().flatMapToDouble(shape -> shape.millis(HOST)).sum();
    pluginMillis = shapes.stream().flatMapToDouble(shape -> shape.millis(PLUGIN)).sum();
  }

  public int total(ToIntFunction<Tally> count) {
    return shapes.stream().mapToInt(count).sum();
  }

  private static String verdict(Tally shape) {
    if (shape.different() > 0) {
      return "different";
    }
    return shape.unequal() > 0 ? "unsteady" : shape.count() > 0 ? "equal" : "failed";
  }

  public void printText(Console console) throws IOException {
    console.print(
        format(ROW, "Shape", "Searches", "Host ms", "Plugin ms", "Gain", "Share", "Answers"));
    for (int i = 0; i < shapes.size(); i++) {
      console.print(row(i + 1, shapes.get(i)));
    }
    for (int i = 0; i < shapes.size(); i++) {
      console.print("");
      printDetails(i + 1, shapes.get(i), console);
    }
    console.print("");
    console.print(
        format(
            "%,d timed, %,d failed, %s skipped.",
            total(Tally::count), total(Tally::failed), Console.count(badLines, "bad line")));
    console.print(
        format(
            "The plugin %s %.0f%% of the %s time: %,.0f ms without it, and %,.0f ms with it.",
            pluginMillis <= hostMillis ? "removes" : "adds",
            100 * Math.abs(1 - pluginMillis / hostMillis),
            clock == Clock.SERVER ? "server" : "round-trip",
            hostMillis,
            pluginMillis));
  }

  private String row(int number, Tally shape) {
    if (shape.count() == 0) {
      return format(ROW, number, 0, "-", "-", "-", "-", verdict(shape));
    }
    double host = shape.millis(HOST).sum();
    double plugin = shape.millis(PLUGIN).sum();
    return format(
        ROW,
        number,
        format("%,d", shape.count()),
        format("%,.1f", host / shape.count()),
        format("%,.1f", plugin / shape.count()),
        format("%.2fx", host / plugin),
        format("%.0f%%", 100 * host / hostMillis),
        verdict(shape));
  }

  private static void printDetails(int number, Tally shape, Console console) throws IOException {
    String indent = " ".repeat(7);
    console.print(format("%5d  %s", number, shape.label()));
    console.print(indent + "first at " + shape.origin());
    for (String outcome : shape.outcomes()) {
      console.print(indent + outcome);
    }
    if (shape.count() > 0 && shape.outcomes().isEmpty()) {
      console.print(indent + "nothing for the plugin in the profile");
    }
    if (shape.failed() > 0) {
      console.print(indent + format("%,d failed", shape.failed()));
    }
    if (shape.unequal() > 0) {
      console.print(
          indent
              + format(
                  "%,d unequal, and %,d again when checked; %s",
                  shape.unequal(), shape.different(), shape.difference()));
    }
  }

  public void printJson(Console console) throws IOException {
    try (JsonGenerator out = Json.generator(console.out()).useDefaultPrettyPrinter()) {
      out.writeStartObject();
      out.writeStringField("clock", clock.name().toLowerCase(Locale.ROOT));
      out.writeArrayFieldStart("shapes");
      for (Tally shape : shapes) {
        writeShape(shape, out);
      }
      out.writeEndArray();
      out.writeNumberField("searches", total(Tally::count));
      out.writeNumberField("failed", total(Tally::failed));
      out.writeNumberField("bad_lines", badLines);
      writeRounded("host_millis", hostMillis, out);
      writeRounded("plugin_millis", pluginMillis, out);
      writeRounded("share_removed", 1 - pluginMillis / hostMillis, out);
      out.writeEndObject();
    }
    console.print("");
  }

  private void writeShape(Tally shape, JsonGenerator out) throws IOException {
    out.writeStartObject();
    out.writeStringField("shape", shape.label());
    out.writeStringField("first", shape.origin());
    out.writeNumberField("searches", shape.count());
    out.writeNumberField("failed", shape.failed());
    for (int side : List.of(HOST, PLUGIN)) {
      out.writeObjectFieldStart(side == HOST ? "host_millis" : "plugin_millis");
      writeRounded("sum", shape.millis(side).sum(), out);
      writeRounded("median", Tally.percentile(shape.millis(side), 0.5), out);
      writeRounded("p99", Tally.percentile(shape.millis(side), 0.99), out);
      out.writeEndObject();
    }
    writeRounded("share", shape.millis(HOST).sum() / hostMillis, out);
    out.writeStringField("answers", verdict(shape));
    out.writeNumberField("unequal", shape.unequal());
    out.writeNumberField("different", shape.different());
    out.writeStringField("difference", shape.difference());
    out.writeArrayFieldStart("outcomes");
    for (String outcome : shape.outcomes()) {
      out.writeString(outcome);
    }
    out.writeEndArray();
    out.writeEndObject();
  }

  private static void writeRounded(String name, double value, JsonGenerator out)
      throws IOException {
    out.writeFieldName(name);
    if (Double.isFinite(value)) {
      out.writeNumber(format("%.3f", value));
    } else {
      out.writeNull();
    }
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
