// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.geo.BaseXYPointTestCase;
import org.gridfile.query.GridXYPoint;
import org.junit.Before;
import org.junit.ClassRule;
import org.junit.rules.TestRule;

/** Lucene's suite for XY points, whole: boxes by the bucket scan, shapes by the point tree. */
public class XYPointSuiteTest extends BaseXYPointTestCase {
  private static final GridWitness WITNESS = new GridWitness();
  @ClassRule public static final TestRule GRIDS_WERE_WRITTEN = WITNESS;

  /** The suite takes the default codec, which Lucene's class rule restores afterwards. */
  @Before
  public void makeTheGridTheDefault() {
    Codec.setDefault(WITNESS.newCodec(random()));
  }

  @Override
  protected void addPointToDoc(String field, Document doc, float x, float y) {
    doc.add(new XYPointField(field, x, y));
  }

  @Override
  protected Query newRectQuery(String field, float minX, float maxX, float minY, float maxY) {
    return GridXYPoint.newBoxQuery(field, minX, maxX, minY, maxY);
  }

  @Override
  protected Query newDistanceQuery(String field, float x, float y, float radius) {
    return XYPointField.newDistanceQuery(field, x, y, radius);
  }

  @Override
  protected Query newPolygonQuery(String field, XYPolygon... polygons) {
    return XYPointField.newPolygonQuery(field, polygons);
  }

  @Override
  protected Query newGeometryQuery(String field, XYGeometry... geometries) {
    return XYPointField.newGeometryQuery(field, geometries);
  }
}
