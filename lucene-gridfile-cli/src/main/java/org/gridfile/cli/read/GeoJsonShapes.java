// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.IOException;
import java.util.function.Consumer;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Json;
import org.gridfile.cli.data.PointType;

/** The features of a GeoJSON file of shapes, numbered since all may be on one line. */
final class GeoJsonShapes implements ShapeFile.Source {
  private final FeatureReader features;
  private final PointType type;
  private long number;

  GeoJsonShapes(FeatureReader features, PointType type) {
    this.features = features;
    this.type = type;
  }

  @Override
  public Json next(Consumer<String> faults) throws IOException {
    number++;
    Json feature;
    try {
      feature = features.next();
    } catch (BadRow e) {
      throw new BadRow(place(), e.problem());
    }
    if (feature != null && isEsri(feature)) {
      throw new Failure(
          "this is Esri JSON; convert it with GDAL, as in: ogr2ogr -f GeoJSON "
              + (type == PointType.LATLON ? "-t_srs EPSG:4326 " : "")
              + "zones.geojson FILE");
    }
    return feature;
  }

  private static boolean isEsri(Json feature) {
    boolean hasAttributes =
        !feature.get("attributes").isNull() && !feature.get("geometry").isNull();
    return !FeatureReader.isGeoJson(feature)
        && (hasAttributes || !FeatureReader.geometryOf(feature).get("rings").isNull());
  }

  @Override
  public String place() {
    return "line " + features.line() + ", feature " + number;
  }
}
