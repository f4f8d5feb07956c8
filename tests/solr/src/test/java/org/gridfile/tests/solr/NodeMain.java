// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.EnumSet;
import javax.servlet.DispatcherType;
import org.apache.solr.servlet.CoreContainerProvider;
import org.apache.solr.servlet.SolrDispatchFilter;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.servlet.FilterHolder;
import org.eclipse.jetty.servlet.ServletContextHandler;
import org.slf4j.LoggerFactory;

/** The process of one Solr node. Its Jetty listens on 127.0.0.1 only. */
final class NodeMain {
  static final String PORT_FILE = "port";

  private NodeMain() {}

  /** Takes the Solr home and a port, or 0 for any. */
  public static void main(String[] args) throws Exception {
    // The node must not outlive a test run that is killed, even while it starts or stops.
    ProcessHandle parent = ProcessHandle.current().parent().orElseThrow();
    var unused = parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1));
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              LoggerFactory.getLogger(NodeMain.class).error("The node failed", failure);
              Runtime.getRuntime().halt(1);
            });
    serve(Path.of(args[0]), Integer.parseInt(args[1]));
    System.exit(0);
  }

  /** Serves until standard input ends. */
  private static void serve(Path home, int port) throws Exception {
    Server jetty = new Server();
    HttpConfiguration http = new HttpConfiguration();
    // Nodes talk to each other in HTTP/2.
    ServerConnector connector =
        new ServerConnector(
            jetty, new HttpConnectionFactory(http), new HTTP2CServerConnectionFactory(http));
    connector.setHost("127.0.0.1");
    connector.setPort(port);
    connector.open();
    jetty.addConnector(connector);
    String bound = String.valueOf(connector.getLocalPort());
    System.setProperty("jetty.port", bound);
    System.setProperty("solr.solr.home", home.toString());

    // The listener and the filter of Solr's web.xml.
    ServletContextHandler solr = new ServletContextHandler(jetty, "/solr");
    solr.addEventListener(new CoreContainerProvider());
    SolrDispatchFilter filter = new SolrDispatchFilter();
    solr.addFilter(new FilterHolder(filter), "/*", EnumSet.of(DispatcherType.REQUEST));
    jetty.start();
    filter.getCores().waitForLoadingCoresToFinish(Await.DEADLINE.toMillis());

    Path draft = Files.writeString(home.resolve("port.tmp"), bound);
    Files.move(draft, home.resolve(PORT_FILE), StandardCopyOption.ATOMIC_MOVE);
    System.in.transferTo(OutputStream.nullOutputStream());
    jetty.stop();
  }
}
