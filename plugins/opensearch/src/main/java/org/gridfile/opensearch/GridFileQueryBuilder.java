// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.io.IOException;
import java.util.Map;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;
import org.gridfile.query.GridQueries;
import org.opensearch.core.ParseField;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.ConstructingObjectParser;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.InnerHitContextBuilder;
import org.opensearch.index.query.MatchNoneQueryBuilder;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryBuilderVisitor;
import org.opensearch.index.query.QueryRewriteContext;
import org.opensearch.index.query.QueryShardContext;

/**
 * The {@code gridfile} query: its inner query, with the boxes and distances on the grid queries.
 * The host parses, checks and rounds them first, so the hits are those of the inner query.
 */
final class GridFileQueryBuilder extends AbstractQueryBuilder<GridFileQueryBuilder> {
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

  private final QueryBuilder inner;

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
    printBoostAndQueryName(json);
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
  protected Query doToQuery(QueryShardContext context) throws IOException {
    return GridQueries.rewrite(inner.toQuery(context));
  }

  @Override
  protected void extractInnerHitBuilders(Map<String, InnerHitContextBuilder> innerHits) {
    InnerHitContextBuilder.extractInnerHits(inner, innerHits);
  }

  @Override
  public void visit(QueryBuilderVisitor visitor) {
    visitor.accept(this);
    inner.visit(visitor.getChildVisitor(BooleanClause.Occur.MUST));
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
