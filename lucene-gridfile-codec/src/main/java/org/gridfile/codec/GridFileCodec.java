// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec;

import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CompoundFormat;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FieldInfosFormat;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.LiveDocsFormat;
import org.apache.lucene.codecs.NormsFormat;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.SegmentInfoFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.TermVectorsFormat;
import org.gridfile.codec.internal.format.GridField;
import org.gridfile.codec.internal.wrap.FormatChoice;
import org.gridfile.codec.internal.wrap.GridFilePointsFormat;
import org.gridfile.codec.internal.wrap.SupportedLucene;
import org.gridfile.codec.internal.wrap.WrappedCodec;
import org.gridfile.codec.internal.wrap.WrappedCompoundFormat;
import org.gridfile.codec.internal.wrap.WrappedFormats;
import org.gridfile.codec.internal.write.GridOptions;

/**
 * A codec that stores two-dimensional points as twin grid files, and leaves everything else to the
 * codec that it wraps.
 *
 * <pre>{@code
 * IndexWriterConfig config = new IndexWriterConfig().setCodec(new GridFileCodec());
 * }</pre>
 *
 * <p>The grid takes every point field with two indexed dimensions of 4 or 8 bytes: {@code
 * LatLonPoint}, {@code XYPointField}, 2D {@code IntPoint}, {@code LongPoint}, {@code FloatPoint}
 * and {@code DoublePoint}, and 1D range fields. Reading an index needs this jar on the class path,
 * and no configuration.
 */
public final class GridFileCodec extends Codec {
  private final WrappedCodec wrapped;
  private final GridOptions options;

  /** Wraps Lucene's default codec, with default options. */
  public GridFileCodec() {
    this(builder());
  }

  private GridFileCodec(Builder builder) {
    super(WrappedCodec.GRID_FILE);
    wrapped = new WrappedCodec(builder.wrapped, builder.formatVersion);
    long bufferBytes = (long) (builder.bufferSizeMB * (1 << 20));
    options = new GridOptions(builder.fields, builder.bucketCapacity, builder.twin, bufferBytes);
  }

  /** Returns a builder with the default options. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public PostingsFormat postingsFormat() {
    return WrappedFormats.postingsFormat(wrapped);
  }

  @Override
  public DocValuesFormat docValuesFormat() {
    return WrappedFormats.docValuesFormat(wrapped);
  }

  @Override
  public NormsFormat normsFormat() {
    return WrappedFormats.normsFormat(wrapped);
  }

  @Override
  public KnnVectorsFormat knnVectorsFormat() {
    return WrappedFormats.knnVectorsFormat(wrapped);
  }

  @Override
  public StoredFieldsFormat storedFieldsFormat() {
    return WrappedFormats.storedFieldsFormat(wrapped);
  }

  @Override
  public TermVectorsFormat termVectorsFormat() {
    return WrappedFormats.termVectorsFormat(wrapped);
  }

  @Override
  public FieldInfosFormat fieldInfosFormat() {
    return WrappedFormats.fieldInfosFormat(wrapped);
  }

  @Override
  public LiveDocsFormat liveDocsFormat() {
    return WrappedFormats.liveDocsFormat(wrapped);
  }

  @Override
  public CompoundFormat compoundFormat() {
    return new WrappedCompoundFormat(wrapped);
  }

  @Override
  public PointsFormat pointsFormat() {
    return new GridFilePointsFormat(wrapped, options);
  }

  @Override
  public SegmentInfoFormat segmentInfoFormat() {
    return WrappedFormats.segmentInfoFormat(wrapped);
  }

  /** Options for new segments. They can change between writers of one index. */
  public static final class Builder {
    private static final double MIN_BUFFER_MB = 0.01;
    private static final double MAX_BUFFER_MB = 16384;

    private Codec wrapped;
    private Predicate<String> fields = field -> true;
    private int bucketCapacity = 256;
    private boolean twin = true;
    private double bufferSizeMB = 32;
    // Read late: Lucene makes a codec when it starts, and a failure then would stop all of Lucene.
    private IntSupplier formatVersion = FormatChoice::ofProcess;

    private Builder() {}

    /**
     * Sets the codec that stores everything but the grids; by default, Lucene's. Readers must be
     * able to find it by its name.
     *
     * @throws IllegalArgumentException if it is itself a grid file codec
     */
    public Builder wrap(Codec codec) {
      if (WrappedCodec.writesGrids(codec)) {
        throw new IllegalArgumentException(
            "a GridFileCodec cannot wrap another; pass the codec that the other wraps");
      }
      wrapped = codec;
      return this;
    }

    /** Chooses, by name, which of the supported fields use the grid; by default, all. */
    public Builder fields(Predicate<String> useGrid) {
      fields = Objects.requireNonNull(useGrid, "useGrid");
      return this;
    }

    /**
     * Sets the most points that a bucket holds; by default, 256.
     *
     * @throws IllegalArgumentException if it is outside 2..4096
     */
    public Builder bucketCapacity(int points) {
      if (points < GridField.MIN_CAPACITY || points > GridField.MAX_CAPACITY) {
        throw new IllegalArgumentException(
            "bucket capacity "
                + points
                + " is outside "
                + GridField.MIN_CAPACITY
                + ".."
                + GridField.MAX_CAPACITY);
      }
      bucketCapacity = points;
      return this;
    }

    /** Chooses the twin grid file (the default) or, with false, a single grid. */
    public Builder twin(boolean twin) {
      this.twin = twin;
      return this;
    }

    /**
     * Sets the heap that each flush or merge may fill with points; by default, 32 MB. More points
     * are written in parts, through temporary files in the index's directory unless they all come
     * from grids.
     *
     * @throws IllegalArgumentException if it is outside 0.01..16384
     */
    public Builder bufferSizeMB(double megabytes) {
      if (!(megabytes >= MIN_BUFFER_MB && megabytes <= MAX_BUFFER_MB)) {
        throw new IllegalArgumentException(
            "buffer size "
                + megabytes
                + " MB is outside "
                + MIN_BUFFER_MB
                + ".."
                + (int) MAX_BUFFER_MB);
      }
      bufferSizeMB = megabytes;
      return this;
    }

    /**
     * Sets the format of new segments. By default it is the system property {@code
     * gridfile.formatVersion}, or else the newest. Choose 1 while release 1.0.0 must read them.
     *
     * @throws IllegalArgumentException if it is outside 1..2
     */
    public Builder formatVersion(int version) {
      int checked = FormatChoice.checked(version);
      formatVersion = () -> checked;
      return this;
    }

    /**
     * Returns a codec with the options set so far.
     *
     * @throws IllegalArgumentException if {@code gridfile.formatVersion} names no format
     * @throws IllegalStateException if this build does not support the Lucene that it runs on
     */
    public GridFileCodec build() {
      SupportedLucene.check();
      var unused = formatVersion.getAsInt();
      return new GridFileCodec(this);
    }
  }
}
