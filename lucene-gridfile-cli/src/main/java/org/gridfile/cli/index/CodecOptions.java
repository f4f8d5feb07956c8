// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.index;

import org.gridfile.cli.console.Failure;
import org.gridfile.codec.GridFileCodec;
import picocli.CommandLine.Option;

/** The options that shape new grids. */
public final class CodecOptions {
  @Option(
      names = "--bucket-capacity",
      paramLabel = "N",
      description = "The most points in a bucket (default: the codec's).")
  Integer bucketCapacity;

  @Option(names = "--single-grid", description = "Write one grid instead of the twin.")
  boolean singleGrid;

  public GridFileCodec codec() {
    GridFileCodec.Builder builder = GridFileCodec.builder().twin(!singleGrid);
    try {
      return (bucketCapacity == null ? builder : builder.bucketCapacity(bucketCapacity)).build();
    } catch (IllegalArgumentException e) {
      throw Failure.usage(e.getMessage());
    }
  }
}
