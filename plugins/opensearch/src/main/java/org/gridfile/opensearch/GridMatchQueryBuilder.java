// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import static org.opensearch.core.xcontent.ConstructingObjectParser.optionalConstructorArg;

import java.io.IOException;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.Match;
import org.opensearch.core.ParseField;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.ConstructingObjectParser;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryShardContext;

/** The {@code gridfile_match} query: reads and writes a {@link Match}. */
final class GridMatchQueryBuilder extends AbstractQueryBuilder<GridMatchQueryBuilder> {
  private static final ConstructingObjectParser<GridMatchQueryBuilder, Void> PARSER =
      new ConstructingObjectParser<>(Match.NAME, args -> new GridMatchQueryBuilder(Match.of(args)));

  static {
    PARSER.declareString(optionalConstructorArg(), new ParseField("field"));
    PARSER.declareDouble(optionalConstructorArg(), new ParseField("lat"));
    PARSER.declareDouble(optionalConstructorArg(), new ParseField("lon"));
    PARSER.declareBoolean(optionalConstructorArg(), new ParseField("ignore_unmapped"));
    declareStandardFields(PARSER);
  }

  private final Match match;

  GridMatchQueryBuilder(Match match) {
    this.match = match;
  }

  GridMatchQueryBuilder(StreamInput in) throws IOException {
    super(in);
    match =
        new Match(
            in.readString(), in.readOptionalDouble(), in.readOptionalDouble(), in.readBoolean());
  }

  static GridMatchQueryBuilder parse(XContentParser parser) throws IOException {
    return PARSER.parse(parser, null);
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(match.field());
    out.writeOptionalDouble(match.lat());
    out.writeOptionalDouble(match.lon());
    out.writeBoolean(match.ignoreUnmapped());
  }

  @Override
  protected void doXContent(XContentBuilder json, Params params) throws IOException {
    json.startObject(Match.NAME).mapContents(match.parameters());
    printBoostAndQueryName(json);
    json.endObject();
  }

  @Override
  protected Query doToQuery(QueryShardContext context) {
    MappedFieldType type = context.fieldMapper(match.field());
    return type == null
        ? match.onUnmappedField()
        : match.onField(type.name(), type.typeName(), type.isSearchable());
  }

  @Override
  protected boolean doEquals(GridMatchQueryBuilder other) {
    return match.equals(other.match);
  }

  @Override
  protected int doHashCode() {
    return match.hashCode();
  }

  @Override
  public String getWriteableName() {
    return Match.NAME;
  }
}
