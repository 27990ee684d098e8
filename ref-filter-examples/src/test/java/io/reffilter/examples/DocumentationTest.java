package io.reffilter.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.errorprone.annotations.CheckReturnValue;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import io.reffilter.core.Field;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.SortKey;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.examples.cli.Main;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentationTest {
  private static final List<String> MAIN_TYPES =
      List.of("RefFilter", "RefQuery", "Field", "Fields", "RefFormat", "Atoms");

  private static Path sourceOf(String type) throws IOException {
    return PublicApi.packages().values().stream()
        .map(directory -> directory.resolve(type + ".java"))
        .filter(Files::exists)
        .findFirst()
        .orElseThrow();
  }

  private static List<Path> filesIn(Path directory, String ending) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  private static List<Path> pages() throws IOException {
    return Lists.newArrayList(
        Iterables.concat(List.of(Path.of("../README.md")), filesIn(Path.of("../docs"), ".md")));
  }

  @Test
  void everySnippetCompiles(@TempDir Path directory) throws IOException {
    List<String> snippets = new ArrayList<>();
    for (Path page : pages()) {
      snippets.addAll(Snippets.of(page));
    }
    assertThat(snippets).hasSizeGreaterThan(5);
    assertThat(Snippets.compilerErrors(snippets, directory)).isEmpty();
  }

  @Test
  void everyRecipePrintsWhatItsCommentsSay(@TempDir Path classes, @TempDir Path workTree)
      throws Exception {
    List<String> recipes = new ArrayList<>();
    for (Path page : pages()) {
      Snippets.of(page).stream().filter(snippet -> snippet.contains("\n// ")).forEach(recipes::add);
    }
    for (String type : MAIN_TYPES) {
      recipes.add(Snippets.firstInJavadoc(sourceOf(type)));
    }
    assertThat(recipes).hasSizeGreaterThan(5);
    assertThat(Snippets.compilerErrors(recipes, classes)).isEmpty();
    try (TestRepo repo = TestRepo.onDisk(workTree).withEverydayHistory();
        RefFilter refs = RefFilter.open(workTree)) {
      // Without reflogs, no branch counts as new.
      GitRepo.delete(workTree.resolve(".git/logs"));
      for (int i = 0; i < recipes.size(); i++) {
        assertThat(Snippets.printedBy(i, classes, refs, repo.jgit).lines())
            .isNotEmpty()
            .isEqualTo(Snippets.promisedBy(recipes.get(i)));
      }
    }
  }

  @Test
  void everyConsoleSessionIsReal(@TempDir Path workTree) throws IOException {
    TestRepo.onDisk(workTree).withEverydayHistory().close();
    GitRepo.delete(workTree.resolve(".git/logs"));
    List<String> sessions = new ArrayList<>();
    for (Path page : pages()) {
      sessions.addAll(Snippets.blocks(page, "console"));
    }

    assertThat(sessions).isNotEmpty();
    for (String session : sessions) {
      String[] commandAndOutput = session.split("\n", 2);
      List<String> args = Lists.newArrayList("-C", workTree.toString());
      Pattern.compile("(?:'[^']*'|[^ '])+")
          .matcher(commandAndOutput[0])
          .results()
          .map(word -> word.group().replace("'", ""))
          .skip(2)
          .forEach(args::add);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      Main.run(args.toArray(new String[0]), InputStream.nullInputStream(), out, out);
      assertThat(out.toString(UTF_8)).isEqualTo(commandAndOutput[1]);
    }
  }

  @Test
  void everyFilterKeepsWhatItsRowSays() throws IOException {
    List<MatchResult> rows =
        Pattern.compile("(?m)^\\| [^|]+ \\| `(%[^`]+)` \\| (.+) \\|$")
            .matcher(Files.readString(Path.of("../docs/filters.md")))
            .results()
            .toList();
    try (TestRepo repo = TestRepo.inMemory().withEverydayHistory();
        RefFilter refs = RefFilter.of(repo.jgit)) {
      assertThat(rows)
          .hasSize(10)
          .allSatisfy(
              row ->
                  assertThat(
                          String.join(
                              " ",
                              RefFormat.parse("`%(refname:short)`")
                                  .lines(
                                      refs.query()
                                          .where(Atoms.standard().condition(row.group(1)))
                                          .list())))
                      .isEqualTo(row.group(2)));
    }
  }

  @Test
  void everyExcerptStandsInATestedProgram() throws IOException {
    StringBuilder sources = new StringBuilder();
    for (String part : List.of("main", "test")) {
      for (Path file :
          filesIn(Path.of("src", part, "java/io/reffilter/examples/embedding"), ".java")) {
        sources.append(Files.readString(file).replaceAll("\\s", ""));
      }
    }
    List<String> excerpts = Snippets.blocks(Path.of("../docs/custom-atoms.md"), "java excerpt");
    assertThat(excerpts)
        .isNotEmpty()
        .allMatch(excerpt -> sources.indexOf(excerpt.replaceAll("\\s", "")) >= 0);
  }

  @Test
  void everyFieldSaysWhenItIsAbsentAndNamesItsAtom() throws IOException {
    List<String> comments =
        Pattern.compile("(?s)/\\*\\*(?:(?!\\*/).)*+\\*/\\s*public static Field")
            .matcher(Files.readString(sourceOf("Fields")))
            .results()
            .map(found -> found.group().replaceAll("\\s+\\*\\s+", " "))
            .toList();

    assertThat(comments)
        .hasSizeGreaterThan(60)
        .allSatisfy(
            comment ->
                assertThat(comment).containsIgnoringCase("absent").containsAnyOf("%(", "no atom"));
  }

  @Test
  void aCopyThatIsDiscardedIsFlagged() {
    assertThat(
            Stream.of(
                    RefQuery.class,
                    Field.class,
                    SortKey.class,
                    RefFormat.class,
                    Atoms.class,
                    DescribeOptions.class,
                    CleanUpPolicy.class)
                .flatMap(type -> Stream.of(type.getMethods()))
                .filter(method -> method.getReturnType().equals(method.getDeclaringClass()))
                .filter(method -> !java.lang.reflect.Modifier.isStatic(method.getModifiers())))
        .isNotEmpty()
        .allMatch(method -> method.isAnnotationPresent(CheckReturnValue.class));
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    for (Path page : pages()) {
      Pattern.compile("]\\(([\\w./-]+)(#[\\w-]+)?\\)")
          .matcher(Files.readString(page))
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }

  @Test
  void nothingPointsWhereItsReaderCannotGo() throws IOException {
    for (Path page : pages()) {
      assertThat(Files.readString(page)).as("%s", page).doesNotContain("../shared");
    }
    for (Path directory : PublicApi.packages().values()) {
      for (Path source : filesIn(directory, ".java")) {
        assertThat(Files.readString(source)).as("%s", source).doesNotContain("docs/", ".md");
      }
    }
  }

  @Test
  void allThatIsPublicHasAComment() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (Path directory : PublicApi.packages().values()) {
      sources.addAll(filesIn(directory, ".java"));
    }
    List<String> undocumented = new ArrayList<>();
    try (StandardJavaFileManager files =
        ToolProvider.getSystemJavaCompiler().getStandardFileManager(null, null, UTF_8)) {
      JavacTask task =
          (JavacTask)
              ToolProvider.getSystemJavaCompiler()
                  .getTask(
                      null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
      for (CompilationUnitTree unit : task.parse()) {
        unit.getTypeDecls()
            .forEach(
                type ->
                    collect(
                        new TreePath(new TreePath(unit), type),
                        DocTrees.instance(task),
                        undocumented));
      }
    }
    assertThat(undocumented).isEmpty();
  }

  private static void collect(TreePath path, DocTrees comments, List<String> undocumented) {
    Tree tree = path.getLeaf();
    ModifiersTree modifiers =
        tree instanceof ClassTree type
            ? type.getModifiers()
            : tree instanceof MethodTree method
                ? method.getModifiers()
                : ((VariableTree) tree).getModifiers();
    boolean isPublic =
        modifiers.getFlags().contains(Modifier.PUBLIC)
            || path.getParentPath().getLeaf().getKind() == Tree.Kind.INTERFACE;
    if (isPublic
        && comments.getDocComment(path) == null
        && !modifiers.toString().contains("@Override")) {
      undocumented.add(path.getCompilationUnit().getSourceFile().getName() + ": " + tree);
    }
    if (isPublic && tree instanceof ClassTree type) {
      type.getMembers()
          .forEach(member -> collect(new TreePath(path, member), comments, undocumented));
    }
  }
}
