package io.reffilter.core.internal.git.refs;

import io.reffilter.core.internal.base.ids.IdSequence;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.ObjectFormat;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.jspecify.annotations.Nullable;

/**
 * A fixed list of refs, which makes a {@link RefRecord} only when asked for one. As objects, a
 * million refs would take three times the memory, and the collector would copy each of them.
 */
public final class RefList extends AbstractList<RefRecord> implements RandomAccess {

  /** The position of each ref's commit in {@code table}; see {@link #positionsIn}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Positions(Object table, int[] byIndex) {}

  private final ObjectFormat format;
  private final RefBlock[] blocks;
  private final int size;

  /** Where each ref lies in the blocks, if this list shares those of others; else null. */
  private final int @Nullable [] places;

  private volatile @Nullable Positions positions;

  private RefList(ObjectFormat format, RefBlock[] blocks, int size, int @Nullable [] places) {
    this.format = format;
    this.places = places;
    this.blocks = blocks;
    this.size = size;
  }

  public static RefList empty(ObjectFormat format) {
    return new Builder(format).build();
  }

  public static RefList of(RefRecord ref) {
    return of(ref.id().format(), List.of(ref));
  }

  public static RefList of(ObjectFormat format, Iterable<RefRecord> refs) {
    Builder builder = new Builder(format);
    for (RefRecord ref : refs) {
      builder.add(ref);
    }
    return builder.build();
  }

  /** The refs of one or more lists, one after the other. It shares their blocks. */
  public static RefList concat(List<RefList> lists) {
    if (lists.size() == 1) {
      return lists.get(0);
    }
    List<RefBlock> blocks = new ArrayList<>();
    int[] places = new int[lists.stream().mapToInt(RefList::size).sum()];
    int count = 0;
    int offset = 0;
    RefBlock[] previous = null;
    for (RefList list : lists) {
      if (list.blocks != previous) {
        offset = blocks.size() * RefBlock.CAPACITY;
        previous = list.blocks;
        Collections.addAll(blocks, previous);
      }
      for (int index = 0; index < list.size; index++) {
        places[count++] = offset + list.placeOf(index);
      }
    }
    return new RefList(lists.get(0).format, blocks.toArray(new RefBlock[0]), count, places);
  }

  /** Collects refs for one list. */
  public static final class Builder {
    private final List<RefBlock> blocks = new ArrayList<>();
    private RefBlock last;
    private int size;

    public Builder(ObjectFormat format) {
      last = RefBlock.first(format);
    }

    public void add(RefRecord ref) {
      withRoom().add(ref);
      size++;
    }

    /**
     * Adds a ref from a line of {@code packed-refs}, given the offsets of its parts in {@code
     * text}. Adds nothing and returns false if the id is malformed or zero.
     */
    public boolean addPackedLine(byte[] text, int id, int name, int end) {
      boolean added = withRoom().addPackedLine(text, id, name, end);
      size += added ? 1 : 0;
      return added;
    }

    /** Adds a ref that points straight at an object that is no tag, given its valid name. */
    public void addSettled(Ref ref, byte[] name) {
      withRoom().addSettled(ref, name);
      size++;
    }

    /** Adds the refs of {@code list} from one index up to another. */
    public void addAll(RefList list, int from, int to) {
      for (int index = from; index < to; ) {
        int most = list.places == null ? to - index : 1;
        int copied = withRoom().addSome(list.blockOf(index), list.rowOf(index), most);
        index += copied;
        size += copied;
      }
    }

    /** Adds a ref of {@code list} with {@code object} as its id, as {@link RefRecord#at} does. */
    public void addAt(RefList list, int index, GitId object) {
      if (list.isSymbolic(index)) {
        add(list.get(index).at(object));
      } else {
        withRoom().addAt(list.blockOf(index), list.rowOf(index), object);
        size++;
      }
    }

    public void expect(int count, int nameLength) {
      last.expect(count, nameLength);
    }

    private RefBlock withRoom() {
      if (last.isFull()) {
        blocks.add(last);
        last = last.next();
      }
      return last;
    }

    public int size() {
      return size;
    }

    public RefList build() {
      RefBlock[] all = blocks.toArray(new RefBlock[blocks.size() + 1]);
      all[blocks.size()] = last;
      return new RefList(last.format, all, size, null);
    }
  }

  /** A copy of the refs at these distinct indexes, in that order. */
  public RefList select(int[] indexes) {
    int[] wanted = placesOf(indexes);
    int bound = places == null ? size : Arrays.stream(wanted).max().orElse(0) + 1;
    return withPositions(
        new RefList(format, RefBlock.select(blocks, bound, wanted), indexes.length, null), indexes);
  }

  private int[] placesOf(int[] indexes) {
    return places == null ? indexes : Arrays.stream(indexes).map(this::placeOf).toArray();
  }

  /** Hands on what is known of the refs at these indexes, which {@code selected} consists of. */
  private RefList withPositions(RefList selected, int[] indexes) {
    Positions known = positions;
    if (known != null) {
      int[] carried = new int[indexes.length];
      for (int i = 0; i < carried.length; i++) {
        carried[i] = known.byIndex[indexes[i]];
      }
      selected.positions = new Positions(known.table, carried);
    }
    return selected;
  }

  /** A copy of the refs whose indexes pass {@code test}, which sees each once and in order. */
  public RefList filter(IntPredicate test) {
    int[] passing = passing(test);
    return passing.length == size ? this : select(passing);
  }

  /**
   * Like {@link #filter}, but the result shares this list's blocks, and so keeps them all alive.
   */
  public RefList view(IntPredicate test) {
    return viewOf(passing(test));
  }

  private RefList viewOf(int[] ascending) {
    return ascending.length == size
        ? this
        : withPositions(
            new RefList(format, blocks, ascending.length, placesOf(ascending)), ascending);
  }

  private int[] passing(IntPredicate test) {
    int[] passing = new int[size];
    int count = 0;
    for (int index = 0; index < size; index++) {
      if (test.test(index)) {
        passing[count++] = index;
      }
    }
    return count == size ? passing : Arrays.copyOf(passing, count);
  }

  /** A {@link #view} of up to {@code limit} refs, from index {@code from} on. */
  public RefList slice(int from, int limit) {
    if (from == 0 && limit >= size) {
      return this;
    }
    int[] indexes = new int[Math.min(limit, size - from)];
    for (int i = 0; i < indexes.length; i++) {
      indexes[i] = from + i;
    }
    return viewOf(indexes);
  }

  /** How many refs sort before {@code name}. The list must be in name order. */
  public int countBefore(@Raw String name) {
    int low = 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (name(middle).compareTo(name) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public long heapBytes() {
    long bytes = 0;
    for (RefBlock block : blocks) {
      bytes += block.heapBytes();
    }
    return bytes;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public RefRecord get(int index) {
    return blockOf(index).get(rowOf(index));
  }

  public ObjectFormat format() {
    return format;
  }

  public @Raw String name(int index) {
    return blockOf(index).name(rowOf(index));
  }

  public String displayName(int index) {
    return blockOf(index).displayName(rowOf(index));
  }

  /** A view of the name, which keeps its block of refs alive. */
  public GitText nameText(int index) {
    return blockOf(index).nameText(rowOf(index));
  }

  public GitId id(int index) {
    return blockOf(index).id(rowOf(index));
  }

  /** For a list of SHA-1 ids. */
  public ObjectId objectId(int index) {
    return blockOf(index).objectId(rowOf(index));
  }

  /** A view of the refs' ids. */
  public List<GitId> ids() {
    return new AbstractList<>() {
      @Override
      public GitId get(int index) {
        return id(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  public boolean isSymbolic(int index) {
    return blockOf(index).isSymbolic(rowOf(index));
  }

  /** Whether the store vouches that the {@link #peeledId} is no tag. */
  public boolean isSettled(int index) {
    return blockOf(index).isSettled(rowOf(index));
  }

  public boolean isPacked(int index) {
    return blockOf(index).isPacked(rowOf(index));
  }

  /** Whether the ref store records what the ref peels to, which proves it an annotated tag. */
  public boolean hasPeeled(int index) {
    return blockOf(index).hasPeeled(rowOf(index));
  }

  /** What the ref peels to if the ref store records that, and else the ref's id. */
  public GitId peeledId(int index) {
    return blockOf(index).peeledId(rowOf(index));
  }

  /** The {@link #peeledId} of each ref. */
  public IdSequence peeledIds() {
    return new PeeledIds();
  }

  /**
   * The position of each ref's {@link #peeledId} in {@code table}, as {@code search} finds it. This
   * list and selections from it keep the answer, so a query's filters, keys and fields search a
   * table only once. The caller must not change the array.
   */
  @SuppressWarnings("ReferenceEquality")
  public int[] positionsIn(Object table, Function<IdSequence, int[]> search) {
    Positions known = positions;
    if (known == null || known.table != table) {
      known = new Positions(table, search.apply(new PeeledIds()));
      positions = known;
    }
    return known.byIndex;
  }

  private final class PeeledIds implements IdSequence {
    @Override
    public int count() {
      return size;
    }

    @Override
    public int firstByte(int index) {
      return blockOf(index).firstByteOfPeeledId(rowOf(index));
    }

    @Override
    public void copy(int index, int[] words, int offset) {
      blockOf(index).copyPeeledId(rowOf(index), words, offset);
    }
  }

  private RefBlock blockOf(int index) {
    return RefBlock.holding(blocks, placeOf(Objects.checkIndex(index, size)));
  }

  private int rowOf(int index) {
    return RefBlock.rowOf(placeOf(index));
  }

  private int placeOf(int index) {
    return places == null ? index : places[index];
  }
}
