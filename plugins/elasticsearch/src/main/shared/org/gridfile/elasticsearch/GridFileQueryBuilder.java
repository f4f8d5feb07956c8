// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.index.query.InnerHitContextBuilder;
import org.elasticsearch.index.query.MatchNoneQueryBuilder;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.QueryRewriteContext;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.xcontent.ConstructingObjectParser;
import org.elasticsearch.xcontent.ParseField;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;
import org.gridfile.query.GridQueries;

/**
 * The {@code gridfile} query: its inner query, with the boxes and distances on the grid queries.
 * The host parses, checks and rounds them first, so the hits are those of the inner query.
 */
final class GridFileQueryBuilder extends BaseQueryBuilder<GridFileQueryBuilder> {
  static final String NAME = "gridfile";

  private static final ConstructingObjectParser<GridFileQueryBuilder, Void> PARSER =
      new ConstructingObjectParser<>(
          NAME, args -> new GridFileQueryBuilder((QueryBuilder) args[0]));

  static {
    PARSER.declareObject(
        ConstructingObjectParser.constructorArg(),
        (parser, context) -> parseInnerQueryBuilder(parser),
        new ParseField("query"));
    declareStandardFields(PARSER);
  }

  final QueryBuilder inner;

  GridFileQueryBuilder(QueryBuilder inner) {
    this.inner = inner;
  }

  GridFileQueryBuilder(StreamInput in) throws IOException {
    super(in);
    inner = in.readNamedWriteable(QueryBuilder.class);
  }

  static GridFileQueryBuilder parse(XContentParser parser) throws IOException {
    return PARSER.parse(parser, null);
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeNamedWriteable(inner);
  }

  @Override
  protected void doXContent(XContentBuilder json, Params params) throws IOException {
    json.startObject(NAME).field("query", inner, params);
    boostAndQueryNameToXContent(json);
    json.endObject();
  }

  @Override
  protected QueryBuilder doRewrite(QueryRewriteContext context) throws IOException {
    QueryBuilder rewritten = inner.rewrite(context);
    if (rewritten instanceof MatchNoneQueryBuilder) {
      return rewritten; // The host skips a shard only if it can see this.
    }
    return rewritten == inner ? this : new GridFileQueryBuilder(rewritten);
  }

  @Override
  protected Query doToQuery(SearchExecutionContext context) throws IOException {
    return GridQueries.rewrite(inner.toQuery(context));
  }

  @Override
  protected void extractInnerHitBuilders(Map<String, InnerHitContextBuilder> innerHits) {
    InnerHitContextBuilder.extractInnerHits(inner, innerHits);
  }

  @Override
  protected boolean doEquals(GridFileQueryBuilder other) {
    return inner.equals(other.inner);
  }

  @Override
  protected int doHashCode() {
    return inner.hashCode();
  }

  @Override
  public String getWriteableName() {
    return NAME;
  }
}
