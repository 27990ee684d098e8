package io.reffilter.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * JGit's jar is signed, and Java checks that when it loads the first class of it, which slows a
 * first query by a third.
 */
class ClassLoadingTest {
  /** Runs in a class loader of its own. */
  public static final class Questions implements Function<Path, String> {
    @Override
    public String apply(Path directory) {
      try (RefFilter refs = RefFilter.open(directory)) {
        RefFormat format =
            RefFormat.parse(
                "%(refname:short) %(objectname:short) %(objecttype) %(*subject) %(authordate:iso) %(authorname:mailmap) %(upstream:track) %(ahead-behind:HEAD) %(commit-count) %(release) %(HEAD) %(updatedate) %(describe:contains)");
        return List.of(
                refs.view().currentBranch(),
                refs.view().workTree(),
                refs.view().isShallow(),
                refs.head()
                    .orElseThrow()
                    .require(
                        Fields.nearestTag(DescribeOptions.defaults().withLightweightTags(true))),
                refs.query().tags().pointingAt("HEAD").list().names(),
                refs.query()
                    .tags()
                    .mergedInto("HEAD")
                    .sortBy(Fields.bareName().descending().inReleaseOrder())
                    .firstPage(1)
                    .refs()
                    .names(),
                refs
                    .query()
                    .where(Atoms.standard().condition("%(ahead:main) > 0 or %(HEAD)"))
                    .sortBy(Fields.committerDate().descending())
                    .stream()
                    .map(RefItem::name)
                    .toList(),
                refs.isAncestor("v1.9.0", "main~1"),
                format.lines(refs.query().list()))
            .toString();
      }
    }
  }

  private static final class Watching extends URLClassLoader {
    final List<Throwable> loadsOfJGit = new CopyOnWriteArrayList<>();

    Watching(URL[] classPath) {
      super(classPath, ClassLoader.getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (name.startsWith("org.eclipse.jgit.")) {
        loadsOfJGit.add(new Throwable(name));
      }
      return super.findClass(name);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @SuppressWarnings("unchecked")
  void aQueryOnAPathLoadsNoClassOfJGit(boolean packed, @TempDir Path directory) throws Exception {
    try (TestRepo repo = TestRepo.onDisk(directory).withEverydayHistory()) {
      if (packed) {
        repo.config("core", null, "commitGraph", "true");
        repo.config("gc", null, "writeCommitGraph", "true");
        repo.collect();
      }
    }
    List<URL> classPath = new ArrayList<>();
    for (String entry :
        Splitter.on(File.pathSeparatorChar).split(System.getProperty("java.class.path"))) {
      classPath.add(Path.of(entry).toUri().toURL());
    }
    try (Watching loader = new Watching(classPath.toArray(new URL[0]))) {
      Function<Path, String> questions =
          (Function<Path, String>)
              loader.loadClass(Questions.class.getName()).getConstructor().newInstance();
      assertThat(questions.apply(directory)).isEqualTo(new Questions().apply(directory));
      assertThat(loader.loadsOfJGit).map(Throwables::getStackTraceAsString).isEmpty();
    }
  }
}
