// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import static org.elasticsearch.xcontent.ConstructingObjectParser.optionalConstructorArg;

import java.io.IOException;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.xcontent.ConstructingObjectParser;
import org.elasticsearch.xcontent.ParseField;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;
import org.gridfile.elasticsearch.search.FieldTypes;
import org.gridfile.plugins.internal.Match;

/** The {@code gridfile_match} query: reads and writes a {@link Match}. */
final class GridMatchQueryBuilder extends BaseQueryBuilder<GridMatchQueryBuilder> {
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
    boostAndQueryNameToXContent(json);
    json.endObject();
  }

  @Override
  protected Query doToQuery(SearchExecutionContext context) {
    MappedFieldType type = HostApi.fieldType(context, match.field());
    return type == null
        ? match.onUnmappedField()
        : match.onField(type.name(), type.typeName(), FieldTypes.isIndexed(type));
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
