// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import org.gridfile.codec.internal.format.DirectoryEntry;

/** Nodes of one walk that a visitor has set aside, to read them together and perhaps again. */
public final class NodeList {
  private static final Node[] NONE = {};

  private Node[] nodes = NONE;
  private int size;

  public void add(Node node) {
    if (size == nodes.length) {
      // Arrays.copyOf finds the type by reflection, which shows in a search of a microsecond.
      Node[] more = new Node[4 * size + 4];
      System.arraycopy(nodes, 0, more, 0, size);
      nodes = more;
    }
    nodes[size++] = node;
  }

  public int size() {
    return size;
  }

  public Node get(int index) {
    return nodes[index];
  }

  DirectoryEntry[] entries() {
    DirectoryEntry[] entries = new DirectoryEntry[size];
    for (int i = 0; i < size; i++) {
      entries[i] = nodes[i].entry;
    }
    return entries;
  }

  void clear() {
    size = 0;
  }
}
