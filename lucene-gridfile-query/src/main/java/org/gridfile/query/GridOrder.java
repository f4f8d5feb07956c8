// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.XYEncodingUtils;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.BitUtil;

/**
 * An index sort that puts neighbouring points in neighbouring documents. A bucket's doc IDs then
 * form a few ranges, which take almost no space and make wide filters cheap.
 *
 * <pre>{@code
 * config.setIndexSort(new Sort(GridOrder.newSortField("order")));
 * doc.add(new LatLonPoint("location", lat, lon));
 * doc.add(GridOrder.newLatLonField("order", lat, lon));
 * }</pre>
 *
 * <p>The key is a plain numeric doc value, so the index needs nothing of this library to stay
 * sorted. It follows the Z-order curve, whose cells are the regions that halving produces.
 */
public final class GridOrder {
  private GridOrder() {}

  /** Returns the sort key of a {@code LatLonPoint}. A document takes at most one. */
  public static Field newLatLonField(String name, double latitude, double longitude) {
    return newField(
        name,
        GeoEncodingUtils.encodeLatitude(latitude),
        GeoEncodingUtils.encodeLongitude(longitude));
  }

  /** Returns the sort key of an {@code XYPointField}. A document takes at most one. */
  public static Field newXYField(String name, float x, float y) {
    return newField(name, XYEncodingUtils.encode(x), XYEncodingUtils.encode(y));
  }

  /** Returns the sort by those keys. */
  public static SortField newSortField(String name) {
    return new SortField(name, SortField.Type.LONG);
  }

  private static Field newField(String name, int x, int y) {
    // The top bit of the key is the sign of x; y's sign bit must sort as an unsigned one.
    return new NumericDocValuesField(name, BitUtil.interleave(y ^ Integer.MIN_VALUE, x));
  }
}
