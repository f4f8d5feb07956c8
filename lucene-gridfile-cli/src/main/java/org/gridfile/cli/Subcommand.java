// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.ExitCode;
import picocli.CommandLine.ParentCommand;

/** One of the things that {@code gridfile} does. It fails by throwing. */
abstract class Subcommand implements Callable<Integer> {
  @ParentCommand Main main;

  abstract void run(Console console) throws IOException;

  @Override
  public final Integer call() throws IOException {
    run(main.console());
    return ExitCode.OK.number();
  }
}
