// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridfile.cli.data.Json;
import org.gridfile.cli.data.Numbers;
import org.gridfile.cli.data.PointType;

/**
 * Both coordinates in one cell, in the order typed.
 *
 * @param order what the spelling says of their order, or null if it says nothing
 * @param srid the EPSG code that the cell names, or null
 */
record PointCell(String one, String other, Order order, String srid) {
  /** Which coordinate comes first. */
  enum Order {
    LATLON,
    LONLAT;

    /** Returns the order in a name such as "lat_lng" or "position (lon, lat)", or null. */
    static Order inName(String name) {
      String lower = name.toLowerCase(Locale.ROOT);
      return LAT_THEN_LON.matcher(lower).find()
          ? LATLON
          : LON_THEN_LAT.matcher(lower).find() ? LONLAT : null;
    }
  }

  private static final Pattern LAT_THEN_LON = Pattern.compile("lat(itude)?[\\W_]*(lon|lng)");
  private static final Pattern LON_THEN_LAT = Pattern.compile("(long?(itude)?|lng)[\\W_]*lat");

  private static final int MAX_LENGTH = 1000;
  private static final String NUMBER = "(" + Numbers.DECIMAL + ")";
  private static final Pattern WKT =
      Pattern.compile(
          "(?i)(?:SRID=(\\d++);)?\\h*+POINT\\h*+Z?M?\\h*+\\(\\h*+"
              + NUMBER
              + "\\h++"
              + NUMBER
              + "(?:\\h++"
              + Numbers.DECIMAL
              + "){0,2}\\h*+\\)");
  private static final Pattern WKB = Pattern.compile("0[01](?:\\p{XDigit}{8}){5,10}");
  private static final Pattern GEO_URI =
      Pattern.compile("(?i)geo:" + NUMBER + "," + NUMBER + "(?:[,;].*)?");

  /** With decimal commas both need a fraction, or "47,1,8" could be split in two ways. */
  private static final List<Pattern> PAIRS =
      List.of(
          pair("\\d++(?:\\.\\d++)?(?:e-\\d++)?", "\\h*+[,;/]\\h*+|\\h++"),
          pair("\\d++,\\d++", "\\h*+[;/]\\h*+|,?\\h++"));

  /** An address may stand on the lines above a pair in brackets. */
  private static Pattern pair(String digits, String separator) {
    String number = "[-+\u2212]?" + digits + "[°º]?";
    String degrees = "([NSEW]\\h?" + number + "|" + number + "(?:\\h?[NSEW])?)";
    return Pattern.compile(
        "(?s)(?:.*\\n(?=\\())?[(\\[]?\\h*+"
            + degrees
            + "(?:"
            + separator
            + ")"
            + degrees
            + "\\h*+[)\\]]?");
  }

  /** Two bare whole numbers, as in "47,1", are more likely something else. */
  static boolean looksLikeOne(String text) {
    return parse(text) != null && !text.matches("[-+]?\\d+[,/ ]\\d+");
  }

  /** Returns null if the text is not a point. */
  static PointCell parse(String typed) {
    String text = typed.strip();
    if (text.length() > MAX_LENGTH) {
      return null;
    }
    if (text.startsWith("{")) {
      return ofJson(text);
    }
    Matcher match = WKT.matcher(text);
    if (match.matches()) {
      return new PointCell(match.group(2), match.group(3), Order.LONLAT, match.group(1));
    }
    if (match.usePattern(WKB).matches()) {
      return ofWkb(ByteBuffer.wrap(HexFormat.of().parseHex(text)));
    }
    if (match.usePattern(GEO_URI).matches()) {
      return new PointCell(match.group(1), match.group(2), Order.LATLON, null);
    }
    for (Pattern pair : PAIRS) {
      if (match.usePattern(pair).matches()) {
        String one = match.group(1);
        Order order =
            one.matches(".*[NS].*") ? Order.LATLON : one.matches(".*[EW].*") ? Order.LONLAT : null;
        return new PointCell(one, match.group(2), order, null);
      }
    }
    return null;
  }

  private static PointCell ofJson(String text) {
    try (JsonParser parser = Json.FACTORY.createParser(text)) {
      parser.nextToken();
      Json object = Json.read(parser);
      List<Json> position = object.get("coordinates").firstItems(2);
      if (object.repeatedKey() != null) {
        return null;
      }
      if (object.get("type").text().equals("Point") && position.size() == 2) {
        return new PointCell(position.get(0).text(), position.get(1).text(), Order.LONLAT, null);
      }
      String lat = member(object, 0);
      String lon = member(object, 1);
      return lat == null || lon == null ? null : new PointCell(lat, lon, Order.LATLON, null);
    } catch (IOException notJson) {
      return null;
    }
  }

  private static String member(Json object, int dimension) {
    return object.members().entrySet().stream()
        .filter(
            member ->
                new ColumnName(List.of(member.getKey().toLowerCase(Locale.ROOT)), List.of())
                    .isJust(PointType.LATLON, dimension))
        .map(member -> member.getValue().text())
        .findFirst()
        .orElse(null);
  }

  /** PostGIS flags an SRID, Z and M in the type's top bits, where ISO adds thousands to it. */
  private static PointCell ofWkb(ByteBuffer bytes) {
    bytes.order(bytes.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int type = bytes.getInt();
    String srid = (type & 0x20000000) != 0 ? Integer.toString(bytes.getInt()) : null;
    if ((type & 0xFFFF) % 1000 != 1 || bytes.remaining() < 2 * Double.BYTES) {
      return null;
    }
    return new PointCell(
        Double.toString(bytes.getDouble()), Double.toString(bytes.getDouble()), Order.LONLAT, srid);
  }
}
