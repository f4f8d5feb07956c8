// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.sweep;

import java.io.IOException;
import java.util.SplittableRandom;
import org.apache.lucene.document.IntField;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.document.XYDocValuesField;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.search.TermQuery;
import org.gridfile.query.GridQueries;
import org.gridfile.timing.Answer;

/** A row with its areas drawn. Each run builds the query anew, as a request does. */
final class Search {
  private static final int TOP = 10;

  private final Row row;
  private final Region region;
  private final LatLonGeometry otherArea;
  private final XYPolygon onPlane;

  Search(Row row, int docs, long seed) {
    this.row = row;
    SplittableRandom random = new SplittableRandom(31 * seed + row.toString().hashCode());
    region = new Region(row.layout(), docs, row.shape(), row.size(), random);
    otherArea = new Region(row.layout(), docs, Row.Shape.BOX, Row.Size.P10, random).geometry;
    onPlane =
        row.shape() == Row.Shape.XY_POLYGON && region.geometry instanceof Polygon polygon
            ? new XYPolygon(floats(polygon.getPolyLons()), floats(polygon.getPolyLats()))
            : null;
  }

  private static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  /** Runs Lucene's query, or else its rewritten form. */
  Answer run(IndexSearcher searcher, boolean rewritten) throws IOException {
    Query query = joined(onPlane == null ? area(row.relation(), region.geometry) : plane());
    query = rewritten ? GridQueries.rewrite(query) : query;
    return switch (row.goal()) {
      case COUNT -> Answer.count(searcher, query);
      case ALL -> Answer.collect(searcher, query);
      case TOP -> Answer.topTen(searcher, query);
      case BY_FIELD -> Answer.of(searcher.search(query, TOP, new Sort(byPrice())));
      case BY_DISTANCE -> Answer.of(searcher.search(query, TOP, new Sort(byDistance())));
    };
  }

  private static SortField byPrice() {
    return IntField.newSortField(Corpus.PRICE, false, SortedNumericSelector.Type.MIN);
  }

  private SortField byDistance() {
    return LatLonDocValuesField.newDistanceSort(
        Corpus.PLACE, region.centre.getLat(), region.centre.getLon());
  }

  private Query area(QueryRelation relation, LatLonGeometry geometry) {
    Query points = LatLonPoint.newGeometryQuery(Corpus.PLACE, relation, geometry);
    return row.source() == Row.Source.POINTS
        ? points
        : new IndexOrDocValuesQuery(
            points, LatLonDocValuesField.newSlowGeometryQuery(Corpus.PLACE, relation, geometry));
  }

  private Query plane() {
    Query points = XYPointField.newPolygonQuery(Corpus.XY, onPlane);
    return row.source() == Row.Source.POINTS
        ? points
        : new IndexOrDocValuesQuery(
            points, XYDocValuesField.newSlowPolygonQuery(Corpus.XY, onPlane));
  }

  private Query joined(Query area) {
    return switch (row.join()) {
      case ALONE -> area;
      case AND -> both(other(), Occur.MUST, area, Occur.FILTER);
      case OR -> both(other(), Occur.SHOULD, area, Occur.SHOULD);
      case MINUS -> both(area, Occur.FILTER, other(), Occur.MUST_NOT);
      case OUTSIDE -> both(other(), Occur.MUST, area, Occur.MUST_NOT);
    };
  }

  private static Query both(Query first, Occur firstOccurs, Query second, Occur secondOccurs) {
    return new BooleanQuery.Builder().add(first, firstOccurs).add(second, secondOccurs).build();
  }

  private Query other() {
    int width = (int) (row.other().share * Corpus.MAX_PRICE);
    return switch (row.other()) {
      case RANGE -> IntField.newRangeQuery(Corpus.PRICE, width, 2 * width);
      case AREA -> area(QueryRelation.INTERSECTS, otherArea);
      default -> new TermQuery(new Term(Corpus.TAG, Row.word(row.other())));
    };
  }
}
