package io.reffilter.core.internal.base.ints;

/** Gives the nodes that a walk meets small consecutive numbers, so that its arrays stay small. */
public final class Slots {
  /** Once a walk has met one in this many nodes, a plain array is better than hashing. */
  private static final int DENSE_SHARE = 32;

  private final int nodeCount;
  private final IntList nodes = new IntList();

  /** Each entry is a slot plus one. Indexed by node if dense, and else by open addressing. */
  private int[] table = new int[64];

  private boolean dense;

  public Slots(int nodeCount) {
    this.nodeCount = nodeCount;
  }

  public int size() {
    return nodes.size();
  }

  public int node(int slot) {
    return nodes.get(slot);
  }

  /** The node's slot, which is its number here. A new node gets the next free slot. */
  public int add(int node) {
    int index = indexOf(node);
    if (table[index] != 0) {
      return table[index] - 1;
    }
    nodes.add(node);
    table[index] = nodes.size();
    if (!dense && nodes.size() * 2 > table.length) {
      dense = nodes.size() > nodeCount / DENSE_SHARE;
      table = new int[dense ? nodeCount : table.length * 4];
      for (int slot = 0; slot < nodes.size(); slot++) {
        table[indexOf(nodes.get(slot))] = slot + 1;
      }
    }
    return nodes.size() - 1;
  }

  private int indexOf(int node) {
    if (dense) {
      return node;
    }
    int mask = table.length - 1;
    int index = (node * 0x9e3779b9) >>> Integer.numberOfLeadingZeros(mask);
    while (table[index] != 0 && nodes.get(table[index] - 1) != node) {
      index = (index + 1) & mask;
    }
    return index;
  }
}
