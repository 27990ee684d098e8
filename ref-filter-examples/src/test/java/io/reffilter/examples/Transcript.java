package io.reffilter.examples;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import io.reffilter.core.Conditions;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefPage;
import io.reffilter.core.RefQuery;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.SortKey;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Person;
import io.reffilter.core.values.RefMove;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import io.reffilter.format.atoms.AtomSummary;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectReader;

/**
 * All that a {@link RefFilter} says: answers, errors and warnings. Methods are found by reflection
 * and atoms in their table, so a new one is asked too, and a new type of parameter fails the test.
 */
final class Transcript {
  private static final List<String> SUFFIXES =
      List.of(
          "",
          "~1",
          "^{}",
          "@{0}",
          "@{1}",
          "@{2}",
          "@{u}",
          "@{push}",
          "@{2023-11-14 22:30:00 +0000}");

  final List<String> lines = new ArrayList<>();
  private final RefFilter refs;
  private final List<String> names;
  private final GitId someId;

  /** {@code names} are tried as names and as revisions, and {@code settings} as keys. */
  Transcript(RefFilter refs, List<String> names, List<String> settings, GitId someId) {
    this.refs = refs;
    this.names = names;
    this.someId = someId;
    List<String> texts = new ArrayList<>(List.of("@{-1}", "@{-2}", "@{1}", "@{u}", ":/Commit"));
    names.forEach(name -> SUFFIXES.forEach(suffix -> texts.add(name + suffix)));
    texts.addAll(settings);
    callAll(RepositoryView.class, refs.view(), texts);
    callAll(RefFilter.class, refs, names);
    callAll(RefQuery.class, refs.query(), names);
    callAll(Fields.class, null, names.subList(0, 4));
    callAll(Conditions.class, null, names);
    record(
        "an atom's refFilter",
        () -> Field.of("asks", ref -> describe(ref.array().repository().refFilter())));
    for (AtomSummary atom : Atoms.standard().summaries()) {
      for (String option : Iterables.concat(List.of(""), atom.options())) {
        for (String argument :
            option.equals("<rev>")
                ? names.subList(0, 4)
                : List.of(
                    option.replace("<n>", "1").replace("<glob>", "*").replace("<style>", "iso"))) {
          String format = "%(" + atom.name() + ":" + argument + ")";
          record(format, () -> RefFormat.parse(format).asField());
        }
      }
    }
  }

  private void callAll(Class<?> type, Object target, List<String> texts) {
    Method[] methods = type.getDeclaredMethods();
    Arrays.sort(methods, Comparator.comparing(Method::toString));
    for (Method method : methods) {
      boolean opensAnother = target != null && Modifier.isStatic(method.getModifiers());
      if (Modifier.isPublic(method.getModifiers())
          && !opensAnother
          && !List.of("equals", "hashCode").contains(method.getName())) {
        for (List<Object> arguments :
            Lists.<Object>cartesianProduct(
                Stream.of(method.getGenericParameterTypes())
                    .map(parameter -> valuesOf(parameter, texts))
                    .toList())) {
          String label =
              method.getName()
                  + Arrays.deepToString(arguments.toArray())
                      .replaceAll("\\S*[$@]\\S*\\p{XDigit}{5,}", "");
          record(label, () -> method.invoke(target, arguments.toArray()));
        }
      }
    }
  }

  private List<?> valuesOf(java.lang.reflect.Type type, List<String> texts) {
    return switch (type.getTypeName().replaceAll("[a-z.]+\\.(?=[A-Z])", "")) {
      case "String" -> texts;
      case "String[]" -> Lists.transform(texts, text -> new String[] {text});
      case "List<String>", "Collection<String>" -> Lists.transform(texts, List::of);
      case "GitText" -> Lists.transform(names, GitText::of);
      case "int" -> List.of(2);
      case "GitId" -> List.of(someId);
      case "Collection<GitId>" -> List.of(List.of(someId), List.of());
      case "ObjectId" -> List.of(someId.toObjectId());
      case "Instant" ->
          List.of(Instant.ofEpochSecond(1_700_000_900), Instant.ofEpochSecond(1_700_001_500));
      case "Duration" -> List.of(Duration.ofHours(1));
      case "Person" ->
          List.of(new Person(GitText.of("A"), GitText.of("a@example.org"), null, GitText.EMPTY));
      case "DescribeOptions" ->
          List.of(
              DescribeOptions.defaults(),
              DescribeOptions.defaults().withLightweightTags(true),
              DescribeOptions.defaults().withAllRefs(true));
      case "CleanUpPolicy" -> List.of(CleanUpPolicy.defaults());
      case "Field<?>", "Field<GitText>" ->
          names.subList(0, 4).stream()
              .map(name -> Field.of(name, ref -> GitText.of(name)))
              .toList();
      case "Field<Person>" -> List.of(Fields.author());
      case "Field<Boolean>" -> List.of(Conditions.upstreamGone());
      case "List<Field<Boolean>>" ->
          List.of(List.of(Conditions.upstreamGone(), Conditions.checkedOut()));
      case "Field<Boolean>[]" -> List.<Object>of((Object) new Field<?>[] {Conditions.noUpstream()});
      case "SortKey[]" -> List.<Object>of((Object) new SortKey[] {Fields.shortName().descending()});
      case "List<SortKey>" -> List.of(List.of(Fields.shortName().descending()));
      case "ProgressMonitor" -> List.of(NullProgressMonitor.INSTANCE);
      case "Predicate<? super RefItem>", "Predicate<? super String>" ->
          List.<Predicate<Object>>of(any -> true);
      case "Consumer<? super RefWarning>" -> List.<Consumer<Object>>of(any -> {});
      default -> throw new AssertionError("add values for a parameter of type " + type);
    };
  }

  private void record(String label, Callable<Object> question) {
    lines.add(label + " = " + attempt(question));
  }

  private String attempt(Callable<Object> question) {
    try {
      return describe(question.call());
    } catch (Exception e) {
      return Throwables.getCausalChain(e).toString();
    }
  }

  private String describe(Object answer) {
    if (answer instanceof Field<?> field) {
      RefArray all = refs.query().includingRootRefs().includingDetachedHead().list();
      return all.stream().map(ref -> attempt(() -> ref.get(field))).toList() + " " + all.warnings();
    } else if (answer instanceof RefArray array) {
      return describe(List.copyOf(array)) + " " + array.warnings();
    } else if (answer instanceof RefItem ref) {
      return ref.name() + " " + ref.id() + " " + ref.toRef();
    } else if (answer instanceof RefMove move) {
      return List.of(move.oldId(), move.newId(), move.who(), move.message()).toString();
    } else if (answer instanceof RefQuery query) {
      return describe(query.list());
    } else if (answer instanceof RefPage page) {
      return describe(page.refs()) + page.nextCursor();
    } else if (answer instanceof Optional<?> optional) {
      return describe(optional.stream());
    } else if (answer instanceof Path path) { // The two repositories lie in different places.
      return "a path that exists: " + Files.exists(path);
    } else if (answer instanceof Iterable<?> elements) {
      return describe(Streams.stream(elements));
    } else if (answer instanceof Stream<?> elements) {
      return elements.map(this::describe).toList().toString();
    } else if (answer instanceof RefFilter other) {
      return describe(other.query().includingRootRefs())
          + describe(names.stream().map(other::find));
    } else if (answer instanceof ObjectReader reader) {
      return attempt(() -> reader.has(someId.toObjectId()));
    }
    return answer instanceof RepositoryView ? "" : String.valueOf(answer);
  }
}
