// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.geo.BaseGeoPointTestCase;
import org.gridfile.query.GridLatLonPoint;
import org.junit.Before;
import org.junit.ClassRule;
import org.junit.rules.TestRule;

/** Lucene's suite for geo points, whole: boxes by the bucket scan, shapes by the point tree. */
public class GeoPointSuiteTest extends BaseGeoPointTestCase {
  private static final GridWitness WITNESS = new GridWitness();
  @ClassRule public static final TestRule GRIDS_WERE_WRITTEN = WITNESS;

  /** The suite takes the default codec, which Lucene's class rule restores afterwards. */
  @Before
  public void makeTheGridTheDefault() {
    Codec.setDefault(WITNESS.newCodec(random()));
  }

  @Override
  protected void addPointToDoc(String field, Document doc, double lat, double lon) {
    doc.add(new LatLonPoint(field, lat, lon));
  }

  @Override
  protected Query newRectQuery(
      String field, double minLat, double maxLat, double minLon, double maxLon) {
    return GridLatLonPoint.newBoxQuery(field, minLat, maxLat, minLon, maxLon);
  }

  @Override
  protected Query newDistanceQuery(String field, double lat, double lon, double meters) {
    return LatLonPoint.newDistanceQuery(field, lat, lon, meters);
  }

  @Override
  protected Query newPolygonQuery(String field, Polygon... polygons) {
    return LatLonPoint.newPolygonQuery(field, polygons);
  }

  @Override
  protected Query newGeometryQuery(String field, LatLonGeometry... geometries) {
    return LatLonPoint.newGeometryQuery(field, ShapeField.QueryRelation.INTERSECTS, geometries);
  }

  @Override
  protected double quantizeLat(double lat) {
    return GeoEncodingUtils.decodeLatitude(GeoEncodingUtils.encodeLatitude(lat));
  }

  @Override
  protected double quantizeLon(double lon) {
    return GeoEncodingUtils.decodeLongitude(GeoEncodingUtils.encodeLongitude(lon));
  }
}
