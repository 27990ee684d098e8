package io.reffilter.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.ClassPath;
import com.google.common.testing.NullPointerTester;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.ResourceBudget;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.NearestTag;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.core.values.ReleaseVersion;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.format.Atoms;
import io.reffilter.format.FormatLimits;
import io.reffilter.format.Quoting;
import io.reffilter.format.RefFormat;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import io.reffilter.format.atoms.Wording;
import io.reffilter.format.listings.BranchListing;
import io.reffilter.format.listings.TagListing;
import io.reffilter.format.terminal.Columns;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every public method rejects null, unless its parameter is marked nullable. */
class NullArgumentsTest {
  @Test
  void everyPublicMethodRejectsNull(@TempDir Path directory) throws Exception {
    List<String> accepting = new ArrayList<>();
    List<Class<?>> withoutInstance = new ArrayList<>();
    try (TestRepo repo = TestRepo.onDisk(directory).withEverydayHistory();
        RefFilter refs = RefFilter.open(directory)) {
      List<Object> samples = samples(refs);
      NullPointerTester tester = new NullPointerTester();
      for (Class<?> type : publicTypes()) {
        samples.stream()
            .filter(type::isInstance)
            .findFirst()
            .ifPresent(sample -> setDefault(tester, type, sample));
      }
      tester
          .setDefault(String.class, "main")
          .setDefault(Path.class, directory)
          .setDefault(Repository.class, repo.jgit)
          .setDefault(ObjectId.class, ObjectId.zeroId())
          .setDefault(int.class, 1);
      for (Class<?> type : publicTypes()) {
        Object instance = samples.stream().filter(type::isInstance).findFirst().orElse(null);
        for (Method member : type.getDeclaredMethods()) {
          if (!takesAnObject(member)) {
            continue;
          }
          try {
            if (instance != null || Modifier.isStatic(member.getModifiers())) {
              tester.testMethod(instance, member);
            } else {
              withoutInstance.add(type);
            }
          } catch (AssertionError e) {
            accepting.add(member + ": " + e.getCause());
          }
        }
      }
    }
    assertThat(withoutInstance).isEmpty();
    assertThat(accepting).isEmpty();
  }

  /** Leaves out what a caller implements, and {@code equals}, which must accept null. */
  private static boolean takesAnObject(Method member) {
    return Modifier.isPublic(member.getModifiers())
        && !Modifier.isAbstract(member.getModifiers())
        && !member.isSynthetic()
        && !member.getName().equals("equals")
        && Stream.of(member.getParameterTypes()).anyMatch(type -> !type.isPrimitive());
  }

  private static <T> void setDefault(NullPointerTester tester, Class<T> type, Object sample) {
    tester.setDefault(type, type.cast(sample));
  }

  private static List<Class<?>> publicTypes() throws IOException {
    Set<String> exported = PublicApi.packages().keySet();
    return ClassPath.from(RefFilter.class.getClassLoader()).getAllClasses().stream()
        .filter(
            type ->
                exported.contains(type.getPackageName()) && !type.url().toString().contains("test"))
        .<Class<?>>map(ClassPath.ClassInfo::load)
        .filter(
            type ->
                Modifier.isPublic(type.getModifiers())
                    && (type.getEnclosingClass() == null
                        || Modifier.isPublic(type.getEnclosingClass().getModifiers())))
        .toList();
  }

  private static List<Object> samples(RefFilter refs) {
    RefItem main = refs.find("topic").orElseThrow();
    return List.of(
        refs,
        RefFilter.builder(),
        refs.query(),
        refs.view(),
        main,
        main.array(),
        main.id(),
        Fields.name(),
        Fields.name().ascending(),
        GitText.of("text"),
        ObjectFormat.SHA1,
        ResourceBudget.shared(),
        main.require(Fields.author()),
        main.require(Fields.authorDate()),
        main.require(Fields.message()),
        main.require(Fields.trailers()),
        main.require(Fields.upstreamTracking()),
        new AheadBehind(1, 2),
        ReleaseVersion.parse("v1.0").orElseThrow(),
        NearestTag.of(null, 0, main.id(), GitText.EMPTY),
        DescribeOptions.defaults(),
        CleanUpPolicy.defaults(),
        Atoms.standard(),
        RefFormat.parse("%(refname)"),
        RefFormat.parse("%(refname)").syntax(),
        FormatLimits.defaults(),
        Quoting.SHELL,
        AtomValue.of(Fields.name()),
        AtomArguments.of("iso"),
        Wording.git(),
        Columns.of(80, 1),
        BranchListing.all(),
        TagListing.all(),
        Atoms.standard().summaries().get(0));
  }
}
