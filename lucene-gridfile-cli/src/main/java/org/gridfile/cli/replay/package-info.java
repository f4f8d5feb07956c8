// SPDX-License-Identifier: Apache-2.0
/**
 * Sends searches to a cluster with and without the plugin's help, and compares times and answers.
 */
package org.gridfile.cli.replay;
