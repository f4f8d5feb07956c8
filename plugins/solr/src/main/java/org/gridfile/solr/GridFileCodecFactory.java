// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.util.Map;
import org.apache.lucene.codecs.Codec;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SchemaCodecFactory;
import org.apache.solr.core.SolrCore;
import org.gridfile.codec.GridFileCodec;

/**
 * Stores every two-dimensional point field of a core as a twin grid file, and the rest as {@link
 * SchemaCodecFactory} does.
 *
 * <pre>{@code
 * <codecFactory class="org.gridfile.solr.GridFileCodecFactory"/>
 * }</pre>
 *
 * <p>It takes Solr's {@code compressionMode}, and the {@code bucketCapacity}, {@code twin} and
 * {@code bufferSizeMB} of {@link GridFileCodec.Builder}.
 */
public final class GridFileCodecFactory extends SchemaCodecFactory {
  private final GridFileCodec.Builder builder = GridFileCodec.builder();

  /** Called by Solr. */
  public GridFileCodecFactory() {}

  @Override
  public void init(NamedList<?> args) {
    super.init(args);
    for (Map.Entry<String, ?> arg : args) {
      String value = String.valueOf(arg.getValue()).trim();
      try {
        set(String.valueOf(arg.getKey()), value);
      } catch (NumberFormatException e) {
        throw badOption(arg.getKey(), value, "not a number of the right kind");
      } catch (IllegalArgumentException e) {
        throw badOption(arg.getKey(), value, e.getMessage());
      }
    }
  }

  private void set(String option, String value) {
    switch (option) {
      case COMPRESSION_MODE -> {}
      case "bucketCapacity" -> builder.bucketCapacity(Integer.parseInt(value));
      case "bufferSizeMB" -> builder.bufferSizeMB(Double.parseDouble(value));
      case "twin" -> {
        if (!value.equals("true") && !value.equals("false")) {
          throw new IllegalArgumentException("use true or false");
        }
        builder.twin(Boolean.parseBoolean(value));
      }
      default ->
          throw new IllegalArgumentException(
              "the options are compressionMode, bucketCapacity, twin and bufferSizeMB");
    }
  }

  // No cause is attached, since Solr shows the user only the innermost message.
  private static SolrException badOption(String option, String value, String problem) {
    return new SolrException(
        ErrorCode.SERVER_ERROR,
        "GridFileCodecFactory cannot take " + option + "=" + value + ": " + problem);
  }

  @Override
  public void inform(SolrCore core) {
    super.inform(core);
    // Lucene keeps the first class that it finds for a codec's name. A core's own loader is
    // replaced on each reload, after which the queries would no longer recognise the grids.
    ClassLoader node = core.getCoreContainer().getResourceLoader().getClassLoader();
    if (node.getResource(GridFileCodec.class.getName().replace('.', '/') + ".class") == null) {
      throw new SolrException(
          ErrorCode.SERVER_ERROR,
          "the lucene-gridfile jar is loaded by the core "
              + core.getName()
              + " alone; move it to SOLR_HOME/lib or a sharedLib directory, and restart Solr");
    }
  }

  @Override
  public Codec getCodec() {
    return builder.wrap(super.getCodec()).build();
  }
}
