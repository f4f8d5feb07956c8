// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.rank;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.geo.GeoPoint;
import org.elasticsearch.common.geo.GeoUtils;
import org.elasticsearch.common.lucene.search.function.FunctionScoreQuery;
import org.elasticsearch.common.lucene.search.function.ScoreFunction;
import org.elasticsearch.common.lucene.search.function.WeightFactorFunction;
import org.elasticsearch.common.unit.DistanceUnit;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.mapper.GeoPointFieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.DistanceFeatureQueryBuilder;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.functionscore.DecayFunctionBuilder;
import org.elasticsearch.index.query.functionscore.ExponentialDecayFunctionBuilder;
import org.elasticsearch.index.query.functionscore.FieldValueFactorFunctionBuilder;
import org.elasticsearch.index.query.functionscore.FunctionScoreQueryBuilder;
import org.elasticsearch.index.query.functionscore.GaussDecayFunctionBuilder;
import org.elasticsearch.index.query.functionscore.LinearDecayFunctionBuilder;
import org.elasticsearch.index.query.functionscore.ScoreFunctionBuilder;
import org.elasticsearch.index.query.functionscore.ScriptScoreQueryBuilder;
import org.elasticsearch.index.query.functionscore.WeightBuilder;
import org.elasticsearch.xcontent.ToXContent;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentFactory;
import org.gridfile.plugins.internal.rank.FunctionScore;
import org.gridfile.plugins.internal.rank.Obstacle;
import org.gridfile.plugins.internal.rank.Scoring;
import org.gridfile.plugins.internal.search.Reason;
import org.gridfile.query.host.ScoreBound;

/**
 * Bounds the {@code function_score} queries of one request. The host's functions hide their
 * arguments, so those come from the request, and count only if they make an equal function.
 */
final class RequestScores implements ScoreBound.Describer {
  private static final Map<String, ScoreBound.Curve> CURVES =
      Map.of(
          ExponentialDecayFunctionBuilder.NAME, ScoreBound.Curve.EXP,
          GaussDecayFunctionBuilder.NAME, ScoreBound.Curve.GAUSS,
          LinearDecayFunctionBuilder.NAME, ScoreBound.Curve.LINEAR);

  private static final ScoreFunction WEIGHT_ALONE = new WeightFactorFunction(1).getScoreFunction();

  private final SharedRanking search;
  private final List<FunctionScoreQueryBuilder> requested = new ArrayList<>();
  private final Map<ScoreFunction, ScoreBound> bounds = new HashMap<>();
  private final List<Obstacle> distances = new ArrayList<>();
  private String unbounded;

  RequestScores(SharedRanking search) {
    this.search = search;
  }

  /** Reads a query, which is within some parameter or null. */
  void add(QueryBuilder query, String within) throws IOException {
    try {
      QueryParts.visit(query, within, this::read);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  Scoring scoring() {
    return new Scoring(distances, unbounded, this);
  }

  private void read(QueryBuilder query, String within) {
    try {
      if (query instanceof FunctionScoreQueryBuilder scored) {
        requested.add(scored);
        refuseIf(within == null && !(scored.maxBoost() >= 0), "max_boost");
        for (FunctionScoreQueryBuilder.FilterFunctionBuilder each :
            scored.filterFunctionBuilders()) {
          read(each.getScoreFunction(), within);
        }
      } else if (query instanceof DistanceFeatureQueryBuilder feature) {
        Map<?, ?> body = child(json(feature, false), feature.getName());
        addDistance(String.valueOf(body.get("field")), within);
      }
      refuseIf(within == null && query instanceof ScriptScoreQueryBuilder, query.getName());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void read(ScoreFunctionBuilder<?> function, String within) throws IOException {
    if (function instanceof DecayFunctionBuilder<?> decay && CURVES.containsKey(decay.getName())) {
      if (addDistance(decay.getFieldName(), within)) {
        readDecay(decay);
      }
    } else if (within == null && function instanceof FieldValueFactorFunctionBuilder factor) {
      readFactor(factor);
    } else {
      refuseIf(within == null && !(function instanceof WeightBuilder), function.getName());
    }
  }

  private void refuseIf(boolean lacksBound, String parameter) {
    unbounded = unbounded == null && lacksBound ? parameter : unbounded;
  }

  /** Accounts for a distance if it is on a field of points, and returns whether it can be used. */
  private boolean addDistance(String field, String within) {
    if (!(search.field(field) instanceof GeoPointFieldMapper.GeoPointFieldType)) {
      return false;
    }
    boolean isIndexed = search.pointField(field) != null;
    distances.add(isIndexed ? Obstacle.parameter(within) : Obstacle.of(Reason.FIELD));
    return isIndexed && within == null;
  }

  private void readDecay(DecayFunctionBuilder<?> decay) throws IOException {
    String field = decay.getFieldName();
    Map<?, ?> body = child(child(json(decay, true), decay.getName()), field);
    GeoPoint origin =
        body.get("origin") == null
            ? new GeoPoint()
            : GeoUtils.parseGeoPoint(body.get("origin"), false);
    double scale = meters(body.get("scale"));
    double offset = meters(body.get("offset"));
    double share =
        body.get("decay") == null
            ? DecayFunctionBuilder.DEFAULT_DECAY
            : Double.parseDouble(body.get("decay").toString());
    // The host takes an origin that is off the globe, and a scale that is infinite.
    if (!(Math.abs(origin.lat()) <= 90 && Math.abs(origin.lon()) <= 180)) {
      distances.set(distances.size() - 1, Obstacle.parameter("origin"));
      return;
    } else if (!Double.isFinite(scale + offset + share)) {
      refuseIf(true, "scale");
      return;
    }
    ScoreBound.Curve curve = CURVES.get(decay.getName());
    DecayFunctionBuilder<?> asRead =
        switch (curve) {
          case GAUSS -> new GaussDecayFunctionBuilder(field, origin, scale, offset, share);
          case LINEAR -> new LinearDecayFunctionBuilder(field, origin, scale, offset, share);
          default -> new ExponentialDecayFunctionBuilder(field, origin, scale, offset, share);
        };
    asRead.setMultiValueMode(decay.getMultiValueMode());
    // In every multi_value_mode, the distance is at least that of the nearest point.
    DoubleUnaryOperator function = curve.of(offset, scale, share);
    put(
        asRead,
        ScoreBound.distance(search.pointField(field), origin.lat(), origin.lon(), function, true));
  }

  private static double meters(Object distance) {
    return distance == null
        ? 0
        : DistanceUnit.DEFAULT.parse(distance.toString(), DistanceUnit.DEFAULT);
  }

  private void readFactor(FieldValueFactorFunctionBuilder factor) throws IOException {
    MappedFieldType mapped = search.field(factor.fieldName());
    NumberField number = NumberField.of(mapped);
    if ((mapped != null && number == null) || !Float.isFinite(factor.factor())) {
      refuseIf(true, factor.getName());
      return;
    }
    put(
        factor,
        FunctionScore.valueFactor(
            mapped == null ? null : mapped.name(),
            mapped == null ? null : number.decoder(),
            factor.factor(),
            factor.modifier()::apply,
            factor.missing()));
  }

  /** Two factors are equal though they differ in {@code missing}, so each gets both bounds. */
  private void put(ScoreFunctionBuilder<?> function, ScoreBound bound) throws IOException {
    if (search.toQuery(new FunctionScoreQueryBuilder(function))
        instanceof FunctionScoreQuery built) {
      bounds.merge(bare(built.getFunctions()[0]), bound, ScoreBound::max);
    }
  }

  private static ScoreFunction bare(ScoreFunction function) {
    if (function instanceof FunctionScoreQuery.FilterScoreFunction filtered) {
      return bare(filtered.function);
    }
    return function instanceof WeightFactorFunction weighted
        ? weighted.getScoreFunction()
        : function;
  }

  @Override
  public ScoreBound describe(Query query, float boost) {
    if (!(query instanceof FunctionScoreQuery host)) {
      return null;
    }
    for (FunctionScoreQueryBuilder request : requested) {
      for (FunctionScoreQuery.ScoreMode mode :
          List.of(request.scoreMode(), FunctionScoreQuery.ScoreMode.FIRST)) {
        if (request.maxBoost() >= 0
            && HostRanking.withChild(host, host.getSubQuery(), mode, request).equals(host)) {
          return new FunctionScore(
                  Arrays.stream(host.getFunctions()).map(this::clause).toList(),
                  FunctionScore.ScoreMode.valueOf(mode.name()),
                  FunctionScore.BoostMode.valueOf(host.getCombineFunction().name()),
                  request.maxBoost())
              .around(ScoreBound.of(host.getSubQuery(), boost, this));
        }
      }
    }
    return ScoreBound.NONE;
  }

  private FunctionScore.Clause clause(ScoreFunction function) {
    ScoreFunction bare = bare(function);
    boolean isAtMostOne =
        bare.equals(WEIGHT_ALONE)
            || bare instanceof DecayFunctionBuilder.AbstractDistanceScoreFunction;
    ScoreBound bound =
        bounds.getOrDefault(bare, isAtMostOne ? ScoreBound.constant(1) : ScoreBound.NONE);
    boolean isFiltered = function instanceof FunctionScoreQuery.FilterScoreFunction;
    return function.getWeight() >= 0
        ? new FunctionScore.Clause(bound, function.getWeight(), isFiltered)
        : new FunctionScore.Clause(ScoreBound.NONE, 1, isFiltered);
  }

  private static Map<?, ?> json(ToXContent builder, boolean isFragment) throws IOException {
    XContentBuilder json = XContentFactory.jsonBuilder();
    builder.toXContent(isFragment ? json.startObject() : json, ToXContent.EMPTY_PARAMS);
    BytesReference bytes = BytesReference.bytes(isFragment ? json.endObject() : json);
    return XContentHelper.convertToMap(bytes, false, json.contentType()).v2();
  }

  private static Map<?, ?> child(Map<?, ?> json, String name) {
    return json.get(name) instanceof Map<?, ?> child ? child : Map.of();
  }
}
