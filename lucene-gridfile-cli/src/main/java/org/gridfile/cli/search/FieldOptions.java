// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.index.OpenIndex;
import picocli.CommandLine.Option;

/** The options that say which point field to search, and what it holds. */
public final class FieldOptions {
  @Option(names = "--field", paramLabel = "NAME", description = OpenIndex.FIELD_HELP)
  public String name;

  @Option(
      names = "--type",
      paramLabel = "TYPE",
      description =
          "What another program put in the field: latlon (default), xy, int, long, float or double.")
  PointType givenType;

  /** If {@code planar}, other options rule out the default type. */
  public PointType type(OpenIndex index, boolean planar) {
    String field = "the field " + Failure.quote(index.field().name);
    if (index.layout() != null) {
      if (givenType != null && givenType != index.layout().type()) {
        throw Failure.usage(
            field + " holds " + index.layout().type() + " points; leave out --type");
      }
      return index.layout().type();
    }
    PointType type = givenType != null ? givenType : PointType.LATLON;
    int bytes = index.field().getPointNumBytes();
    if (bytes != type.bytesPerDimension() || (givenType == null && planar)) {
      throw Failure.usage(
          field
              + " has "
              + bytes
              + "-byte coordinates; say what they are with --type="
              + (bytes == Long.BYTES ? "long or double" : "latlon, xy, int or float"));
    }
    return type;
  }
}
