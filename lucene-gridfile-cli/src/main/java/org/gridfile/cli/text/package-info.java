// SPDX-License-Identifier: Apache-2.0
/** Turns a file's bytes into text. */
package org.gridfile.cli.text;
