// SPDX-License-Identifier: Apache-2.0
/** The process: its streams, its failures and its end. */
package org.gridfile.cli.console;
