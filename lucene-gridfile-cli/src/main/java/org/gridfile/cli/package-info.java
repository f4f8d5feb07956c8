// SPDX-License-Identifier: Apache-2.0
/** The {@code gridfile} command, with a class for each subcommand. None of it is API. */
package org.gridfile.cli;
