package io.reffilter.core.graph;

/** Gives the nodes that a walk meets small consecutive numbers, so that its arrays stay small. */
final class Slots {
  private final IntList nodes = new IntList();

  /**
   * Open addressing; an entry is a node in its high half, and its slot plus one in the low half.
   */
  private long[] table = new long[64];

  int size() {
    return nodes.size();
  }

  int node(int slot) {
    return nodes.get(slot);
  }

  /** The node's slot; a new one is the highest. */
  int add(int node) {
    int index = indexOf(node);
    if (table[index] != 0) {
      return (int) table[index] - 1;
    }
    nodes.add(node);
    table[index] = (long) node << Integer.SIZE | nodes.size();
    if (nodes.size() * 2 > table.length) {
      long[] entries = table;
      table = new long[table.length * 2];
      for (long entry : entries) {
        if (entry != 0) {
          table[indexOf((int) (entry >>> Integer.SIZE))] = entry;
        }
      }
    }
    return nodes.size() - 1;
  }

  private int indexOf(int node) {
    int mask = table.length - 1;
    int index = node * 0x9e3779b9 >>> Integer.numberOfLeadingZeros(mask);
    while (table[index] != 0 && table[index] >>> Integer.SIZE != node) {
      index = (index + 1) & mask;
    }
    return index;
  }
}
