// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

/**
 * One way to answer every search.
 *
 * @param withPlugin whether the plugin is asked to help, or to keep out
 * @param suffix is added to a search's index, to name this side's copy of it
 */
public record Side(boolean withPlugin, String suffix) {
  public static final Side HOST = new Side(false, "");
  public static final Side PLUGIN = new Side(true, "");
}
