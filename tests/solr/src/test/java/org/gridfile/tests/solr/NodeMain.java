// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import java.io.IOException;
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

  private static final int FIRST_SPARE_PORT = 20_000;
  private static final int SPARE_PORTS = 10_000;
  private static final int MAX_RETRIES = 100;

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
    if (port == 0) {
      openOnSparePort(connector);
    } else {
      connector.setPort(port);
      connector.open();
    }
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

  /**
   * SolrCloud knows a node by its port, so a restart needs the same one. A port from the system's
   * ephemeral range could be given to any other socket while the node is down.
   */
  private static void openOnSparePort(ServerConnector connector) throws IOException {
    // Starting from the process ID keeps concurrent test runs off each other's ports.
    long first = ProcessHandle.current().pid();
    for (int attempt = 0; ; attempt++) {
      connector.setPort(FIRST_SPARE_PORT + Math.floorMod(first + attempt, SPARE_PORTS));
      try {
        connector.open();
        return;
      } catch (IOException taken) {
        if (attempt == MAX_RETRIES) {
          throw taken;
        }
      }
    }
  }
}
