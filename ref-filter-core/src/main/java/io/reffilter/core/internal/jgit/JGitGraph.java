package io.reffilter.core.internal.jgit;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import com.google.common.base.Throwables;
import io.reffilter.core.internal.base.ids.IdSequence;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.internal.git.storage.DamagedGraphException;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Set;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.ObjectId;

/**
 * The commit-graph that a JGit reader offers. Its type is internal to JGit, so it is reached by
 * reflection. If another version of JGit changes that type, queries just run without the graph.
 */
final class JGitGraph implements CommitGraph {
  private static final String TYPE = "org.eclipse.jgit.internal.storage.commitgraph.CommitGraph";
  private static final String COMMIT_TYPE = TYPE + "$CommitData";

  /** An id and a tree's id, two parents, a level and a date. */
  private static final int BYTES_PER_COMMIT = 56;

  private static final MethodHandle COUNT = method(TYPE, "getCommitCnt", long.class);
  private static final MethodHandle FIND =
      method(TYPE, "findGraphPosition", int.class, AnyObjectId.class);
  private static final MethodHandle ID = method(TYPE, "getObjectId", ObjectId.class, int.class);
  private static final MethodHandle COMMIT = method(TYPE, "getCommitData", Object.class, int.class);
  private static final MethodHandle PARENTS = method(COMMIT_TYPE, "getParents", int[].class);
  private static final MethodHandle DATE = method(COMMIT_TYPE, "getCommitTime", long.class);
  private static final MethodHandle LEVEL = method(COMMIT_TYPE, "getGeneration", int.class);

  private final Object graph;
  private final int size;
  private final Set<Object> checkedGraphs;

  private interface Call<T> {
    T call() throws Throwable;
  }

  /** Like every method, this throws {@link DamagedGraphException} if the graph is unusable. */
  JGitGraph(Object graph, Set<Object> checkedGraphs) {
    this.graph = graph;
    this.checkedGraphs = checkedGraphs;
    size = ask(() -> Math.toIntExact((long) COUNT.invokeExact(graph)));
  }

  /** If JGit lacks the method, the handle throws when it is called. */
  private static MethodHandle method(
      String owner, String name, Class<?> result, Class<?>... parameters) {
    MethodType type = MethodType.methodType(result, Object.class, parameters);
    try {
      Class<?> declaring = Class.forName(owner, false, ObjectId.class.getClassLoader());
      return MethodHandles.publicLookup()
          .unreflect(declaring.getMethod(name, parameters))
          .asType(type);
    } catch (ReflectiveOperationException | RuntimeException e) {
      MethodHandle failing = MethodHandles.throwException(result, Exception.class).bindTo(e);
      return MethodHandles.dropArguments(failing, 0, type.parameterList());
    }
  }

  private static <T> T ask(Call<T> call) {
    try {
      return call.call();
    } catch (Throwable e) {
      Throwables.throwIfInstanceOf(e, VirtualMachineError.class);
      throw new DamagedGraphException(e.toString());
    }
  }

  @Override
  public long heapBytes() {
    return (long) size * BYTES_PER_COMMIT;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int find(GitId id) {
    AnyObjectId wanted = id.toObjectId();
    int node = ask(() -> (int) FIND.invokeExact(graph, wanted));
    return node < 0 ? NO_NODE : checked(node);
  }

  @Override
  public int[] findAll(IdSequence ids) {
    int[] words = new int[Ids.wordCount(ObjectFormat.SHA1)];
    int[] nodes = new int[ids.count()];
    for (int i = 0; i < nodes.length; i++) {
      ids.copy(i, words, 0);
      nodes[i] = find(Ids.ofWords(ObjectFormat.SHA1, words, 0));
    }
    return nodes;
  }

  @Override
  public GitId id(int node) {
    return ask(() -> GitId.of((ObjectId) ID.invokeExact(graph, node)));
  }

  private Object commit(int node) throws Throwable {
    return (Object) COMMIT.invokeExact(graph, node);
  }

  @Override
  public void addParents(int node, IntList out) {
    for (int parent : ask(() -> (int[]) PARENTS.invokeExact(commit(node)))) {
      out.add(checked(parent));
    }
  }

  private int checked(int node) {
    if (node < 0 || node >= size) {
      throw new DamagedGraphException("a commit is out of range");
    }
    return node;
  }

  @Override
  public long date(int node) {
    return ask(() -> (long) DATE.invokeExact(commit(node)));
  }

  /** Only a corrected date can show that a date fits in 34 bits, and JGit reads none. */
  @Override
  public boolean hasWholeDate(int node) {
    return false;
  }

  @Override
  public long generation(int node) {
    int level = ask(() -> (int) LEVEL.invokeExact(commit(node)));
    if (level <= 0) {
      throw new DamagedGraphException("it has no generation numbers");
    }
    return level;
  }

  @Override
  public void checkLevels(Progress progress) {
    if (!checkedGraphs.contains(graph)) {
      checkEveryLevel(progress);
      checkedGraphs.add(graph);
    }
  }
}
