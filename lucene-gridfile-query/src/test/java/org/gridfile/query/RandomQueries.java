// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;

import java.util.Random;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Point;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** Draws Lucene's own queries for a {@link RandomIndex}. Many of them match nothing. */
record RandomQueries(RandomIndex index, Random random) {
  private static final Rectangle WORLD = new Rectangle(-90, 90, -180, 180);

  /** Returns a place that is in the index half of the time. */
  double[] place() {
    return random.nextBoolean() ? index.somePoint() : Places.onGlobe(random);
  }

  Rectangle box() {
    return random.nextInt(3) == 0 ? WORLD : Places.rectangle(place(), place());
  }

  LatLonGeometry geometry() {
    double[] at = place();
    return switch (random.nextInt(7)) {
      case 0, 1 -> box();
      case 2 -> new Circle(at[0], at[1], Places.logUniform(random, 1, 2e7));
      case 3 -> new Circle(at[0], at[1], random.nextDouble(2e7));
      case 4 -> new Point(at[0], at[1]);
      default -> Places.polygon(random, at);
    };
  }

  /** Returns a query on the points, perhaps paired with one on their doc values. */
  Query spatial() {
    LatLonGeometry geometry = geometry();
    QueryRelation relation =
        random.nextInt(3) != 0
            ? QueryRelation.INTERSECTS
            : random.nextBoolean() ? QueryRelation.WITHIN : QueryRelation.DISJOINT;
    Query points = LatLonPoint.newGeometryQuery(FIELD, relation, geometry);
    return index.hasDocValues && random.nextInt(3) == 0
        ? new IndexOrDocValuesQuery(
            points, LatLonDocValuesField.newSlowGeometryQuery(FIELD, relation, geometry))
        : points;
  }

  /** Returns a query of any kind, with up to two levels of clauses. */
  Query any() {
    return any(2);
  }

  private Query any(int depth) {
    return switch (random.nextInt(depth == 0 ? 8 : 12)) {
      case 0 -> TestIndex.everything();
      case 1, 2, 3 -> term();
      case 4 -> nothing();
      case 5, 6, 7 -> spatial();
      case 8 -> new BoostQuery(new ConstantScoreQuery(any(depth - 1)), 2);
      default -> join(any(depth - 1), any(depth - 1));
    };
  }

  private Query term() {
    return TestIndex.multipleOf(TestIndex.DIVISORS[random.nextInt(TestIndex.DIVISORS.length)]);
  }

  /** Only the first kind is known to be empty before it runs. A cache learns it of the others. */
  Query nothing() {
    Query even = TestIndex.multipleOf(2);
    return switch (random.nextInt(5)) {
      case 0 -> new TermQuery(new Term("tag", "absent"));
      case 1 -> new TestedQuery(doc -> false);
      case 2 -> both(TestIndex.multipleOf(100), Occur.FILTER, even, Occur.MUST_NOT);
      default -> both(even, Occur.FILTER, new TermQuery(RandomIndex.ODD), Occur.FILTER);
    };
  }

  /** Returns a conjunction, a disjunction or a difference. */
  Query join(Query first, Query second) {
    return switch (random.nextInt(5)) {
      case 0 -> both(first, Occur.SHOULD, second, Occur.SHOULD);
      case 1 -> both(first, Occur.MUST, second, Occur.MUST_NOT);
      case 2 -> both(first, Occur.MUST, second, Occur.FILTER);
      default -> both(first, Occur.FILTER, second, Occur.FILTER);
    };
  }

  private static Query both(Query first, Occur firstOccur, Query second, Occur secondOccur) {
    return new BooleanQuery.Builder().add(first, firstOccur).add(second, secondOccur).build();
  }
}
