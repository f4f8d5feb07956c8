// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.data;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Numbers as text. */
public final class Numbers {
  /** A plain decimal number: not NaN, hexadecimal or anything else that Java would take. */
  public static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,4})?");

  private static final Pattern JSON =
      Pattern.compile("-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][-+]?\\d++)?");

  private Numbers() {}

  public static boolean isDecimal(String text) {
    return DECIMAL.matcher(text).matches();
  }

  /** Returns a number as typed where JSON allows that, and otherwise as JSON spells it. */
  public static String toJson(String number) {
    return JSON.matcher(number).matches() ? number : new BigDecimal(number).toString();
  }
}
