// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.opensearch.action.ActionRequest;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.index.IndexModule;
import org.opensearch.index.cache.query.IndexQueryCache;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.plugins.ActionPlugin;
import org.opensearch.plugins.NetworkPlugin;
import org.opensearch.plugins.Plugin;
import org.opensearch.rest.RestHeaderDefinition;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.transport.TransportInterceptor;

/**
 * Stands in for OpenSearch's security plugin, which the test servers lack, through the same three
 * hooks: a search listener, a reader wrapper and a query cache. It checks no password, and leaves
 * {@code _source} whole.
 */
public final class SecurityStandIn extends Plugin implements ActionPlugin, NetworkPlugin {
  private static final String CREDENTIALS = "Authorization";

  /** A header that marks a search whose documents the reader hides, instead of the listener. */
  private static final String HIDE_IN_READER = "hide-in-reader";

  private ThreadContext threadContext;

  /** Called by OpenSearch. */
  public SecurityStandIn() {}

  /** Of the hooks that give the thread context, this one is the same in all versions. */
  @Override
  public List<TransportInterceptor> getTransportInterceptors(
      NamedWriteableRegistry registry, ThreadContext context) {
    threadContext = context;
    return List.of();
  }

  @Override
  public Collection<RestHeaderDefinition> getRestHeaders() {
    return List.of(new RestHeaderDefinition(CREDENTIALS, false));
  }

  /** Returns the user of the running request, or null for one who sees everything. */
  private User user() {
    String credentials = threadContext.getHeader(CREDENTIALS);
    if (credentials == null) {
      return null;
    }
    String login = new String(Base64.getDecoder().decode(credentials.replace("Basic ", "")), UTF_8);
    return User.ALL.stream()
        .filter(user -> login.startsWith(user.name() + ":"))
        .findFirst()
        .orElse(null);
  }

  @Override
  public List<ActionFilter> getActionFilters() {
    return List.of(
        new ActionFilter.Simple() {
          @Override
          public int order() {
            return 0;
          }

          @Override
          protected boolean apply(String action, ActionRequest request, ActionListener<?> reply) {
            if (request instanceof SearchRequest search && user() != null) {
              search.requestCache(false); // Its key does not name the user.
              if (readsBeyondItsHits(search.source())) {
                threadContext.putHeader(HIDE_IN_READER, "true");
              }
            }
            return true;
          }
        });
  }

  private static boolean readsBeyondItsHits(SearchSourceBuilder source) {
    String query = String.valueOf(source.query());
    return source.suggest() != null || query.contains("has_child") || query.contains("has_parent");
  }

  private boolean hidesInReader() {
    return threadContext.getHeader(HIDE_IN_READER) != null;
  }

  @Override
  public void onIndexModule(IndexModule module) {
    module.addSearchOperationListener(
        new SearchOperationListener() {
          @Override
          public void onPreQueryPhase(SearchContext context) {
            addFilter(context);
          }
        });
    module.setReaderWrapper(index -> this::wrap);
    module.forceQueryCacheProvider(
        (settings, ofNode) ->
            new IndexQueryCache(settings, ofNode) {
              @Override
              public Weight doCache(Weight weight, QueryCachingPolicy policy) {
                User user = user();
                return user == null || user.hiddenFields().isEmpty()
                    ? super.doCache(weight, policy)
                    : weight;
              }
            });
  }

  private void addFilter(SearchContext context) {
    User user = user();
    if (user == null || user.field() == null || hidesInReader()) {
      return;
    }
    Query filtered =
        new BooleanQuery.Builder()
            .setMinimumNumberShouldMatch(1)
            .add(new ConstantScoreQuery(new TermQuery(term(user))), Occur.SHOULD)
            .add(context.parsedQuery().query(), Occur.MUST)
            .build();
    context.parsedQuery(new ParsedQuery(filtered));
    context.preProcess(true);
  }

  private DirectoryReader wrap(DirectoryReader reader) throws IOException {
    User user = user();
    if (user == null) {
      return reader;
    }
    Term required = user.field() != null && hidesInReader() ? term(user) : null;
    return new RestrictedReader(reader, required, user.hiddenFields());
  }

  private static Term term(User user) {
    return new Term(user.field(), user.value());
  }
}
