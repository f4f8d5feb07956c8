// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.codec.IndexConverter;
import org.gridfile.codec.internal.format.SegmentLabel;
import org.gridfile.query.TileGrid;
import org.gridfile.query.TileSearch;
import org.gridfile.query.Tiles;
import org.junit.jupiter.api.Test;

/** Centroids and bounds from the directory's sums, and from segments that have none. */
class StoredSumsTest {
  private static final int ZOOM = 1;

  private final Random random = Indexes.seeded();
  private final List<Point> points = Shape.UNIFORM.draw(random, 20_000, Integer.SIZE);

  @Test
  void bucketsWithinOneCellAreNotRead() throws IOException {
    Directory directory = Indexes.of(new GridFileCodec(), points, Integer.SIZE, 1);
    byte[] buckets = Indexes.read(directory, "_0_GridFile_0.kdd");
    int start = CodecUtil.indexHeaderLength("GridFileBuckets", "GridFile_0");
    Arrays.fill(buckets, start, buckets.length - CodecUtil.footerLength(), (byte) 0);
    Indexes.replace(directory, "_0_GridFile_0.kdd", buckets);
    assertTiles(directory, 0);
  }

  @Test
  void segmentsWithoutSumsAnswerAlikeAndGainThemWhenConverted() throws IOException {
    Directory directory =
        Indexes.of(GridFileCodec.builder().formatVersion(1).build(), points, Integer.SIZE, 2);
    assertFalse(hasSums(directory));
    assertTiles(directory, ZOOM);
    IndexConverter.toGrid(directory);
    assertTrue(hasSums(directory));
    assertTiles(directory, ZOOM);
  }

  private static boolean hasSums(Directory directory) throws IOException {
    return SegmentInfos.readLatestCommit(directory).asList().stream()
        .allMatch(segment -> SegmentLabel.hasSums(segment.info));
  }

  /** The points' keys are taken for encoded latitudes and longitudes. */
  private void assertTiles(Directory directory, int zoom) throws IOException {
    TileGrid grid = TileGrid.webMercator(zoom);
    Map<Long, List<Point>> byTile =
        points.stream()
            .collect(
                Collectors.groupingBy(
                    point ->
                        grid.key(latitude((double) point.x()), longitude((double) point.y()))));
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      Tiles tiles =
          TileSearch.of(Indexes.FIELD, grid).withCentroids().search(new IndexSearcher(reader));
      assertEquals(byTile.size(), tiles.size());
      for (int i = 0; i < tiles.size(); i++) {
        LongSummaryStatistics xs =
            byTile.get(tiles.key(i)).stream().mapToLong(Point::x).summaryStatistics();
        LongSummaryStatistics ys =
            byTile.get(tiles.key(i)).stream().mapToLong(Point::y).summaryStatistics();
        assertEquals(xs.getCount(), tiles.count(i));
        assertEquals(latitude(xs.getAverage()), tiles.latitude(i), 1e-12);
        assertEquals(longitude(ys.getAverage()), tiles.longitude(i), 1e-12);
      }
    }
  }

  private static double latitude(double key) {
    return key * GeoEncodingUtils.decodeLatitude(1);
  }

  private static double longitude(double key) {
    return key * GeoEncodingUtils.decodeLongitude(1);
  }
}
