// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.queries.function.FunctionQuery;
import org.apache.lucene.queries.function.FunctionScoreQuery;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.valuesource.ReciprocalFloatFunction;
import org.apache.lucene.search.Query;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.gridfile.query.host.ScoreBound;
import org.locationtech.spatial4j.shape.Point;

/**
 * Bounds the queries that {@code boost} and {@code bf} make of {@code recip(geodist(),m,a,b)}.
 * Lucene's functions hide their arguments, so those are read from their text, and are used only if
 * they make an equal query.
 */
record BoostBounds(IndexSchema schema) implements ScoreBound.Describer {
  private static final Pattern RECIP =
      Pattern.compile(
          ("(?:boost\\()?(?<a>#)/\\((?<m>#)\\*float\\(distSort\\((?<field>[^,]+), "
                  + "Pt\\(x=(?<x>#),y=(?<y>#)\\), mult:(?<unit>#)\\)\\)\\+(?<b>#)\\)\\)?")
              .replace("#", "-?\\d+\\.\\d+(?:E-?\\d+)?"));

  private record Recip(ValueSource function, ScoreBound bound) {}

  @Override
  public ScoreBound describe(Query query, float boost) {
    if (query instanceof FunctionQuery added) {
      Recip recip = parse(added.getValueSource().description());
      return recip != null && recip.function.equals(added.getValueSource())
          ? recip.bound.times(boost).toFloat()
          : ScoreBound.NONE;
    } else if (query instanceof FunctionScoreQuery boosted) {
      Recip recip = parse(boosted.getSource().toString());
      Query text = boosted.getWrappedQuery();
      return recip != null
              && FunctionScoreQuery.boostByValue(text, recip.function.asDoubleValuesSource())
                  .equals(boosted)
          ? ScoreBound.of(text, 1, this).times(recip.bound).times(boost).toFloat()
          : ScoreBound.NONE;
    }
    return null;
  }

  /** Returns null unless the text is of a function that falls with the distance on our field. */
  private Recip parse(String text) {
    Matcher found = RECIP.matcher(text);
    SchemaField field = found.matches() ? schema.getFieldOrNull(found.group("field")) : null;
    if (field == null || !(field.getType() instanceof GridLatLonPointField type)) {
      return null;
    }
    float m = Float.parseFloat(found.group("m"));
    float a = Float.parseFloat(found.group("a"));
    float b = Float.parseFloat(found.group("b"));
    double unitsPerMeter = Double.parseDouble(found.group("unit"));
    double latitude = Double.parseDouble(found.group("y"));
    double longitude = Double.parseDouble(found.group("x"));
    if (!(field.indexed() && m > 0 && a > 0 && b > 0)) {
      return null;
    }
    Point origin = type.getSpatialContext().getShapeFactory().pointXY(longitude, latitude);
    ValueSource distance =
        ValueSource.fromDoubleValuesSource(
            type.getStrategy(field.getName())
                .makeDistanceValueSource(
                    origin, type.getDistanceUnits().multiplierFromDegreesToThisUnit()));
    // In floats, as Lucene works it out.
    DoubleUnaryOperator curve = meters -> a / (m * (float) (meters * unitsPerMeter) + b);
    return new Recip(
        new ReciprocalFloatFunction(distance, m, a, b),
        ScoreBound.distance(field.getName(), latitude, longitude, curve, false));
  }
}
