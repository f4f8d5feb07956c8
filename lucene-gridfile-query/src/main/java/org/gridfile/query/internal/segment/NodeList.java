// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import org.gridfile.codec.internal.format.DirectoryEntry;

/** Nodes of one walk that a visitor has set aside, to read them together and perhaps again. */
public final class NodeList {
  private static final DirectoryEntry[] NO_ENTRIES = {};
  private static final Node[] NO_NODES = {};

  DirectoryEntry[] entries = NO_ENTRIES;
  private Node[] nodes = NO_NODES;
  private int size;

  public void add(Node node) {
    if (size == nodes.length) {
      // Arrays.copyOf finds the type by reflection, which shows in a search of a microsecond.
      Node[] moreNodes = new Node[4 * size + 4];
      DirectoryEntry[] moreEntries = new DirectoryEntry[moreNodes.length];
      System.arraycopy(nodes, 0, moreNodes, 0, size);
      System.arraycopy(entries, 0, moreEntries, 0, size);
      nodes = moreNodes;
      entries = moreEntries;
    }
    entries[size] = node.entry;
    nodes[size++] = node;
  }

  public int size() {
    return size;
  }

  public Node get(int index) {
    return nodes[index];
  }

  void clear() {
    size = 0;
  }
}
