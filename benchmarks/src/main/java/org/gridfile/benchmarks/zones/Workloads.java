// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.zones;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.benchmarks.zones.Heat.Rival;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.query.MaskCache;
import org.gridfile.query.ZoneSearch;
import org.gridfile.query.Zones;
import org.gridfile.timing.Answer;
import org.gridfile.timing.Stopwatch.Runner;

/** The rows for one set of zones. Adding a row checks its answer. */
final class Workloads {
  /** The same documents as BKD trees and as grids, and the first of them in arrays. */
  record Data(IndexSearcher bkd, IndexSearcher grid, String field, Sample points) {}

  final Heat heat = new Heat();

  private final Data data;
  private final String name;
  private final List<? extends LatLonGeometry[]> shapes;
  private final Zones zones;
  private final int asked;

  /** Lucene runs queries for at most {@code sample} of the zones, and its time is scaled up. */
  Workloads(Data data, String name, List<? extends LatLonGeometry[]> shapes, int sample) {
    this.data = data;
    this.name = name;
    this.shapes = shapes;
    zones = Zones.latLon(shapes);
    asked = Math.min(sample, shapes.size());
  }

  /** Counts with a new query for each zone, and keeps the best time of each. */
  final class QueryEach implements Runner {
    final long[] nanos = new long[asked];

    private final IndexSearcher searcher;
    private final Function<LatLonGeometry[], Query> shape;
    private final Query filter;
    private Answer answer;

    private QueryEach(
        IndexSearcher searcher, Function<LatLonGeometry[], Query> shape, Query filter) {
      this.searcher = searcher;
      this.shape = shape;
      this.filter = filter;
      Arrays.fill(nanos, Long.MAX_VALUE);
    }

    @Override
    public Answer run(double[] probe) throws IOException {
      int[] counts = new int[asked];
      for (int zone = 0; zone < asked; zone++) {
        long start = System.nanoTime();
        counts[zone] = searcher.count(filtered(shape.apply(shapes.get(zone))));
        nanos[zone] = Math.min(nanos[zone], System.nanoTime() - start);
      }
      return Digest.of(counts, asked);
    }

    private Query filtered(Query query) {
      return filter == null
          ? query
          : new BooleanQuery.Builder().add(query, Occur.FILTER).add(filter, Occur.FILTER).build();
    }

    Answer answer() throws IOException {
      if (answer == null) {
        answer = run(null);
      }
      return answer;
    }

    private Rival rival(String label) {
      return new Rival(label, (double) shapes.size() / asked, this);
    }
  }

  QueryEach lucene(Query filter) {
    return new QueryEach(
        data.bkd,
        zone -> LatLonPoint.newGeometryQuery(data.field, QueryRelation.INTERSECTS, zone),
        filter);
  }

  /** Beside a rare term, Lucene is quicker on doc values than on its tree. */
  QueryEach luceneOnDocValues(Query filter) {
    return new QueryEach(
        data.bkd,
        zone ->
            LatLonDocValuesField.newSlowGeometryQuery(data.field, QueryRelation.INTERSECTS, zone),
        filter);
  }

  QueryEach addQueries(QueryEach lucene) throws IOException {
    QueryEach each =
        new QueryEach(
            data.grid,
            zone -> GridLatLonPoint.newGeometryQuery(data.field, QueryRelation.INTERSECTS, zone),
            null);
    add("a query each, preparation included", lucene, ours(each));
    return each;
  }

  void addCounts(String label, QueryEach lucene) throws IOException {
    add(label, lucene, counts(data.grid, lucene.filter));
  }

  void addCountsOnBkd(QueryEach lucene) throws IOException {
    add("counts on BKD segments", lucene, counts(data.bkd, null));
  }

  private void add(String label, QueryEach lucene, Rival ours) throws IOException {
    Heat.check(name + ", " + label, lucene.answer(), ours.runner().run(null));
    heat.add(name + ": " + label, lucene.rival("Lucene"), ours);
  }

  private Rival counts(IndexSearcher searcher, Query filter) {
    ZoneSearch search = ZoneSearch.of(data.field, zones).filter(filter);
    return ours(probe -> Digest.of(search.count(searcher), asked));
  }

  /** Each run starts with no masks, as just after a refresh that changed every segment. */
  private static Rival ours(Runner runner) {
    return new Rival(
        "ours",
        1,
        probe -> {
          MaskCache.getDefault().clear();
          return runner.run(probe);
        });
  }

  /** JTS joins only a sample of the points, and its time is scaled up to all. */
  void addJts(List<Polygon[]> polygons, int sample) throws IOException {
    JtsJoin jts = new JtsJoin(polygons);
    Sample points = data.points.first(sample);
    ZoneSearch search = ZoneSearch.of(data.field, zones);
    Runner theirPairs =
        probe -> {
          Digest digest = new Digest();
          jts.forEachPair(points, digest);
          return digest.answer();
        };
    Runner ourPairs =
        probe -> {
          Digest digest = new Digest();
          search.forEachPair(data.grid, digest);
          return digest.answer();
        };
    Digest sampled = new Digest();
    search.forEachPair(
        data.grid,
        (zone, doc) -> {
          if (doc <= points.lastDoc()) {
            sampled.accept(zone, doc);
          }
        });
    Heat.check(name + ", pairs", theirPairs.run(null), sampled.answer());
    double scale = (double) data.grid.getIndexReader().numDocs() / points.size();
    Rival theirCounts = new Rival("JTS", scale, probe -> Digest.of(jts.count(points), asked));
    heat.add(name + ": counts", theirCounts, counts(data.grid, null));
    heat.add(name + ": pairs", new Rival("JTS", scale, theirPairs), ours(ourPairs));
  }
}
