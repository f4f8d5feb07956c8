// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.simpletext.SimpleTextCodec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.codecs.asserting.AssertingCodec;
import org.apache.lucene.tests.codecs.cheapbastard.CheapBastardCodec;
import org.apache.lucene.tests.codecs.compressing.CompressingCodec;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.codec.GridFileStats;
import org.junit.Test;

/**
 * Gives a grid index and a BKD index the same random history. After each writer, and after a last
 * merge, they must hold the same, answer as brute force does, and pass CheckIndex.
 */
public class DifferentialTest extends LuceneTestCase {
  private static final String SOFT = "soft";
  private static final int WRITERS = 3;

  private enum Feature {
    HARD_DELETES,
    SOFT_DELETES,
    UPDATES,
    SORT,
    BLOCKS,
    COMPOUND,
    ADD_DIRECTORIES,
    ADD_READERS,
    MIXED
  }

  /** Something done to both indexes. */
  @FunctionalInterface
  private interface Step {
    void apply(IndexWriter writer) throws IOException;
  }

  private final Set<Integer> inBlocks = new HashSet<>();
  private Set<Feature> features;
  private Supplier<Codec> wrapped = TestUtil::getDefaultCodec;
  private Model model;
  private int docsPerWriter = 250;

  @Test
  public void everyShapeMatchesUnderRandomFeatures() throws IOException {
    for (Shape shape : Shape.values()) {
      Set<Feature> some = EnumSet.allOf(Feature.class);
      some.removeIf(feature -> random().nextInt(3) != 0);
      run(shape, some);
    }
  }

  @Test
  public void everyFeatureMatchesAlone() throws IOException {
    for (Feature feature : Feature.values()) {
      run(random().nextBoolean() ? Shape.UNIFORM : Shape.CLUSTERED, EnumSet.of(feature));
    }
  }

  @Test
  public void allFeaturesMatchTogether() throws IOException {
    run(Shape.CLUSTERED, EnumSet.allOf(Feature.class));
  }

  @Test
  public void otherCodecsCanBeWrappedAndChangedBetweenWriters() throws IOException {
    List<Codec> codecs =
        List.of(
            new SimpleTextCodec(),
            new AssertingCodec(),
            new CheapBastardCodec(),
            CompressingCodec.randomInstance(random()));
    docsPerWriter = 80;
    for (Codec codec : codecs) {
      wrapped = () -> codec;
      run(Shape.UNIFORM, EnumSet.allOf(Feature.class));
    }
    wrapped = () -> codecs.get(random().nextInt(codecs.size()));
    run(Shape.CLUSTERED, EnumSet.complementOf(EnumSet.of(Feature.MIXED)));
  }

  private void run(Shape shape, Set<Feature> features) throws IOException {
    this.features = features;
    inBlocks.clear();
    model = new Model(random(), shape);
    try (Directory grid =
            random().nextBoolean() ? Indexes.mapped(createTempDir()) : new ByteBuffersDirectory();
        Directory bkd = new ByteBuffersDirectory()) {
      for (int round = 0; round <= WRITERS; round++) {
        boolean mixed = features.contains(Feature.MIXED) && round < WRITERS;
        try (IndexWriter ours = open(grid, mixed ? mixedCodec(round) : options().build());
            IndexWriter theirs = open(bkd, TestUtil.getDefaultCodec())) {
          for (int i = 0; i < docsPerWriter; i++) {
            Step step = nextStep(i);
            step.apply(ours);
            step.apply(theirs);
          }
          addIndexes(ours, theirs);
          if (round == WRITERS) {
            ours.forceMerge(1);
          }
        }
        compare(grid, bkd, round == WRITERS);
      }
    } catch (AssertionError e) {
      throw new AssertionError(shape + " with " + features, e);
    }
  }

  private GridFileCodec.Builder options() {
    return Indexes.randomOptions(random()).wrap(wrapped.get());
  }

  /** Fields go from the grid to BKD and back, both within our codec and outside it. */
  private Codec mixedCodec(int round) {
    return switch (round) {
      case 0 -> options().build();
      case 1 -> TestUtil.getDefaultCodec();
      default -> options().fields("long"::equals).build();
    };
  }

  private IndexWriter open(Directory directory, Codec codec) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setMergeScheduler(new SerialMergeScheduler())
            .setMaxBufferedDocs(TestUtil.nextInt(random(), 40, 300))
            .setMergePolicy(newLogMergePolicy(features.contains(Feature.COMPOUND), 4))
            .setUseCompoundFile(features.contains(Feature.COMPOUND))
            .setSoftDeletesField(SOFT);
    if (features.contains(Feature.SORT)) {
      config.setIndexSort(new Sort(new SortField("rank", SortField.Type.LONG)));
    }
    if (features.contains(Feature.BLOCKS)) {
      config.setParentField("parent");
    }
    return new IndexWriter(directory, config);
  }

  private Step nextStep(int number) {
    int id = model.anyId();
    Term term = new Term("id", Integer.toString(id));
    Feature feature = Feature.values()[random().nextInt(Feature.values().length)];
    if (features.contains(feature)) {
      if (feature == Feature.HARD_DELETES && deletable(id)) {
        return writer -> writer.deleteDocuments(term);
      } else if (feature == Feature.SOFT_DELETES && deletable(id)) {
        List<Field> doc = model.newDocument();
        return writer -> writer.softUpdateDocument(term, doc, new NumericDocValuesField(SOFT, 1));
      } else if (feature == Feature.UPDATES && number > 0) {
        return writer -> writer.updateNumericDocValue(term, "version", number);
      } else if (feature == Feature.BLOCKS) {
        List<List<Field>> block = List.of(model.newDocument(), model.newDocument());
        inBlocks.add(model.lastId() - 1);
        inBlocks.add(model.lastId());
        return writer -> writer.addDocuments(block);
      }
    }
    List<Field> doc = model.newDocument();
    return writer -> writer.addDocument(doc);
  }

  /** Lucene requires that a block be deleted whole, so blocks are left alone. */
  private boolean deletable(int id) {
    return !inBlocks.contains(id) && model.delete(id);
  }

  private void addIndexes(IndexWriter ours, IndexWriter theirs) throws IOException {
    for (Feature how : List.of(Feature.ADD_DIRECTORIES, Feature.ADD_READERS)) {
      if (!features.contains(how)) {
        continue;
      }
      try (Directory source = new ByteBuffersDirectory()) {
        boolean fromBkd = features.contains(Feature.MIXED) && random().nextBoolean();
        try (IndexWriter w =
            open(source, fromBkd ? TestUtil.getDefaultCodec() : options().build())) {
          for (int i = 0; i < docsPerWriter / 2; i++) {
            List<Field> doc = model.newDocument();
            // The fields get other numbers than in the target.
            Collections.reverse(doc);
            w.addDocument(doc);
            if (how == Feature.ADD_READERS && random().nextInt(10) == 0) {
              model.delete(model.lastId());
              w.deleteDocuments(new Term("id", Integer.toString(model.lastId())));
            }
          }
        }
        // This way the other index gets a BKD copy, not our segments.
        addReaders(source, theirs);
        if (how == Feature.ADD_DIRECTORIES) {
          ours.addIndexes(source);
        } else {
          addReaders(source, ours);
        }
      }
    }
  }

  private static void addReaders(Directory source, IndexWriter target) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(source)) {
      List<CodecReader> leaves = new ArrayList<>();
      for (var leaf : reader.leaves()) {
        leaves.add(SlowCodecReaderWrapper.wrap(leaf.reader()));
      }
      target.addIndexes(leaves.toArray(new CodecReader[0]));
    }
  }

  private void compare(Directory grid, Directory bkd, boolean merged) throws IOException {
    Indexes.check(grid);
    try (DirectoryReader ours = live(grid);
        DirectoryReader theirs = live(bkd)) {
      assertEquals(
          Contents.of(theirs).stream().sorted().toList(),
          Contents.of(ours).stream().sorted().toList());
      model.check(newSearcher(ours, false), new IndexSearcher(theirs), 6);
      if (merged) {
        for (String field : List.of("int", "long", "geo", "range")) {
          assertEquals(field, 1, GridFileStats.of(ours, field).segments());
        }
      }
    }
  }

  private static DirectoryReader live(Directory directory) throws IOException {
    return new SoftDeletesDirectoryReaderWrapper(DirectoryReader.open(directory), SOFT);
  }
}
