// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.util.Version;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.ExitCode;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code gridfile} command. */
@Command(
    name = "gridfile",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Versions.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Indexes and searches 2D points in Lucene, on a twin grid file.",
    subcommands = {
      DemoCommand.class,
      IndexCommand.class,
      QueryCommand.class,
      TilesCommand.class,
      JoinCommand.class,
      StatsCommand.class,
      CompareCommand.class,
      DrawCommand.class,
      ConvertCommand.class,
      CheckCommand.class,
      ReplayCommand.class,
      HelpCommand.class
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  gridfile demo",
      "  gridfile index places.csv places",
      "  gridfile query places --lat=45.8..47.8 --lon=5.9..10.5",
      "  gridfile query --help",
      "%nExit codes: 0 done, 1 bad file or failed I/O, 2 bad arguments, 3 damaged index,",
      "4 different answers."
    })
public final class Main {
  /** Held here, since a logger that is collected forgets its level. */
  private static final Logger LUCENE_LOG = Logger.getLogger("org.apache.lucene");

  private final Console console;

  private Main(Console console) {
    this.console = console;
  }

  /** Runs the command, and ends the JVM with its exit code. */
  public static void main(String[] args) {
    System.exit(run(Console.ofProcess(), args));
  }

  static int run(Console console, String... args) {
    LUCENE_LOG.setLevel(Level.SEVERE);
    CommandLine command =
        new CommandLine(new Main(console))
            .registerConverter(Charset.class, Main::charset)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setOut(new PrintWriter(console.out()))
            .setErr(console.err())
            .setParameterExceptionHandler((e, unused) -> explain(e, console))
            .setExecutionExceptionHandler((e, line, parsed) -> Errors.report(e, console).number());
    if (args.length == 0) {
      command.usage(console.err());
      return ExitCode.USAGE.number();
    }
    try {
      int exitCode = command.execute(args);
      if (exitCode == ExitCode.OK.number()) {
        console.out().flush();
      }
      return exitCode;
    } catch (IOException | OutOfMemoryError e) {
      return Errors.report(e, console).number();
    }
  }

  Console console() {
    return console;
  }

  private static int explain(ParameterException e, Console console) {
    console.warn(e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, console.err());
    console
        .err()
        .println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE.number();
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(
          "'" + name + "' is no known encoding; try UTF-8, windows-1251 or Shift_JIS");
    }
  }

  static final class Versions implements IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      try (InputStream in = Main.class.getResourceAsStream("version.txt")) {
        String version = new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        return new String[] {"gridfile " + version + " (Lucene " + Version.LATEST + ")"};
      }
    }
  }
}
