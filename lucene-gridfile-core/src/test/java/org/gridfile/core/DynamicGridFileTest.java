// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.gridfile.core.DynamicGridFile.MergeSystem;
import org.gridfile.core.GridFile.Accesses;
import org.gridfile.core.internal.Box;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DynamicGridFileTest {
  private static final GridFileConfig ROW = GridFileConfig.DEFAULT.withSpace(0, 15, 0, 0);

  private static DynamicGridFile row(int capacity, MergeSystem system, int length) {
    DynamicGridFile file = new DynamicGridFile(ROW.withBucketCapacity(capacity), system);
    for (int x = 0; x < length; x++) {
      file.insert(x, 0, 0);
    }
    return file;
  }

  private static void delete(GridFile file, int... xs) {
    for (int x : xs) {
      file.delete(x, 0, 0);
    }
  }

  @Test
  void splitsAlternateBetweenTheAxesAndLeaveOtherBucketsAlone() {
    DynamicGridFile file =
        new DynamicGridFile(GridFileConfig.DEFAULT.withSpace(0, 7, 0, 7).withBucketCapacity(1));
    file.insert(0, 0, 0);
    file.insert(7, 7, 1);
    file.insert(0, 7, 2);
    assertEquals(
        List.of(new Box(0, 3, 0, 3), new Box(0, 3, 4, 7), new Box(4, 7, 0, 7)),
        file.grid().regions().stream().map(bucket -> bucket.region).toList());
    assertEquals(4, file.stats().directoryEntries());
  }

  @Test
  void countsEachPageOnceAnOperation() {
    DynamicGridFile file = row(2, MergeSystem.BUDDY, 1);
    assertEquals(new Accesses(0, 1, 0, 1), file.accesses(), "a dummy becomes a bucket");
    file.insert(1, 0, 0);
    assertEquals(new Accesses(1, 2, 0, 1), file.accesses(), "the directory is unchanged");
    file.insert(2, 0, 0);
    assertEquals(new Accesses(2, 4, 0, 2), file.accesses(), "three splits make two buckets");
    file.contains(1, 0, 0);
    assertEquals(new Accesses(3, 4, 1, 2), file.accesses(), "a search reads its directory page");
    file.contains(15, 0, 0);
    assertEquals(new Accesses(3, 4, 2, 2), file.accesses(), "a dummy is not read");
  }

  /** The quarters 4..7 and 8..11 are neighbours, but not halves of one interval. */
  @ParameterizedTest
  @CsvSource({"BUDDY, 4", "NEIGHBOR, 3"})
  void onlyTheNeighborSystemMergesAcrossTheMiddle(MergeSystem system, int buckets) {
    DynamicGridFile file = row(4, system, 16);
    delete(file, 4, 5, 6, 9, 10, 11);
    assertEquals(buckets, file.stats().buckets());
  }

  @ParameterizedTest
  @CsvSource({"100, 1", "75, 1", "74, 2", "0, 2"})
  void mergesOnlyUpToTheThreshold(int percent, int buckets) {
    DynamicGridFile file = row(8, MergeSystem.BUDDY, 9);
    file.setMergeThreshold(percent);
    delete(file, 0, 1, 2);
    assertEquals(buckets, file.stats().buckets());
  }

  @Test
  void buddiesMergeAlongAnAxisOnWhichTheyNeverSplit() {
    DynamicGridFile file =
        new DynamicGridFile(GridFileConfig.DEFAULT.withSpace(0, 1, 0, 1).withBucketCapacity(4));
    for (int id = 0; id < 16; id++) {
      file.insert(id % 2, id / 8, id);
    }
    for (int id = 0; id < 6; id++) {
      file.delete(id % 2, 0, id);
    }
    assertEquals(new Box(0, 1, 0, 0), file.grid().searchBucket(0, 0).region);
  }
}
