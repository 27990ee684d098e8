package io.reffilter.examples;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Comparators;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.reffilter.core.Field;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Guava's collections inherit these. */
  private static final Set<String> JDK_METHODS =
      Set.of("stream", "forEach", "removeIf", "forEachRemaining");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.reffilter.core", "io.reffilter.format", "io.reffilter.examples");

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.reffilter.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void eachModuleUsesOnlyThePublicApiOfThoseBelow() throws IOException {
    String[] exported = PublicApi.packages().keySet().toArray(new String[0]);
    for (String module : List.of("io.reffilter.format..", "io.reffilter.examples..")) {
      noClasses()
          .that()
          .resideInAPackage(module)
          .should()
          .dependOnClassesThat(
              resideInAPackage("io.reffilter..")
                  .and(resideOutsideOfPackages(module))
                  .and(resideOutsideOfPackages(exported)))
          .check(CLASSES);
    }
  }

  @Test
  void theBundlesExportWhatTheModulesDo() throws IOException {
    List<String> exported = new ArrayList<>();
    for (String module : List.of("ref-filter-core", "ref-filter-format")) {
      Properties bundle = new Properties();
      bundle.load(new StringReader(Files.readString(Path.of("..", module, "bnd.bnd"))));
      exported.addAll(
          Splitter.on(',').trimResults().splitToList(bundle.getProperty("-exportcontents")));
    }
    assertThat(exported).hasSameElementsAs(PublicApi.packages().keySet());
  }

  @Test
  void theStandardAtomsKnowNothingOfTheEngine() {
    noClasses()
        .that()
        .resideInAnyPackage("..builtin")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.reffilter.format", "..parse", "..grammar")
        .check(CLASSES);
  }

  @Test
  void eachGroupOfCoreUsesOnlyThoseBelowIt() {
    List<String> fromTheTop =
        List.of("query", "answers", "repository", "disk|jgit", "history", "git", "base");
    for (int row = 0; row < fromTheTop.size(); row++) {
      for (String group : Splitter.on('|').split(fromTheTop.get(row))) {
        String own = "io.reffilter.core.internal." + group + "..";
        String notBelow =
            "io.reffilter.core.internal.("
                + String.join("|", fromTheTop.subList(0, row + 1))
                + ")\\..*";
        noClasses()
            .that()
            .resideInAPackage(own)
            .should()
            .dependOnClassesThat(resideOutsideOfPackages(own).and(nameMatching(notBelow)))
            .check(CLASSES);
      }
    }
    noClasses()
        .that()
        .resideInAnyPackage("io.reffilter.core.values", "io.reffilter.core.errors")
        .should()
        .dependOnClassesThat(
            resideInAPackage("..internal..").and(resideOutsideOfPackages("..base..")))
        .check(CLASSES);
    assertThat(
            CLASSES.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.startsWith("io.reffilter.core.")))
        .allMatch(
            name ->
                name.matches(
                    "io.reffilter.core.(values|errors|internal.("
                        + String.join("|", fromTheTop)
                        + ")\\b.*)"));
  }

  @Test
  void thePublicPackageOfCoreIsOnlyGlue() {
    noClasses()
        .that()
        .resideInAPackage("io.reffilter.core.(*)..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.reffilter.core")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("io.reffilter.core")
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.reffilter.core.internal.git.storage..")
                .or(simpleName("RefOrder"))
                .or(simpleName("PageCursor"))
                .or(simpleName("SortedRefs")))
        .check(CLASSES);
  }

  @Test
  void aStandardFieldIsMadeOnlyWhereItGetsAnIdentity() {
    noClasses()
        .that()
        .haveNameMatching("io.reffilter.core.(Fields|Conditions)")
        .should()
        .callCodeUnitWhere(
            target(owner(type(Field.class)))
                .and(target(nameMatching("of|batch|loading|map|mapWithRef|orElse"))))
        .check(CLASSES);
  }

  @Test
  void onlyARunHandsOutWhatItsLockGuards() {
    noFields()
        .that()
        .areDeclaredInClassesThat()
        .resideOutsideOfPackages(
            "io.reffilter.core.internal.repository", "io.reffilter.core.internal.answers.revisions")
        .should()
        .haveRawType("io.reffilter.core.internal.repository.LockedRepository")
        .check(CLASSES);
    noMethods()
        .should()
        .haveRawReturnType("io.reffilter.core.internal.repository.LockedRepository")
        .check(CLASSES);
  }

  @Test
  void theEnginesClassesFormNoCycle() {
    SliceAssignment byTopLevelClass =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getPackageName().startsWith("io.reffilter.core.internal.history")
                ? SliceIdentifier.of(type.getName().replaceAll("\\$.*", ""))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "the classes of the engine";
          }
        };
    slices().assignedFrom(byTopLevelClass).should().beFreeOfCycles().check(CLASSES);
  }

  /**
   * The cache outlives every query, so the repository holds it, and serves as the engine's context.
   */
  @Test
  void onlyHistoryAsksTheEngine() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.reffilter.core.internal.history..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.reffilter.core.internal.history.*..")
                .and(not(simpleName("IndexCache").or(simpleName("HistoryContext")))))
        .check(CLASSES);
  }

  @Test
  void onlyPassesChoosesBetweenWalkingAndTheIndex() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.Passes")
        .should()
        .callConstructorWhere(target(owner(simpleName("Walks").or(simpleName("Sweeps")))))
        .check(CLASSES);
  }

  @Test
  void theLibraryNeedsNothingThatGuavasAndroidFlavourLacks() {
    noClasses()
        .that()
        .resideInAnyPackage("io.reffilter.core..", "io.reffilter.format..")
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "a member of Guava with a type of Java 8",
                call ->
                    call.getTargetOwner().getPackageName().startsWith("com.google.common")
                        && Stream.concat(
                                call.getTarget().getRawParameterTypes().stream(),
                                Stream.of(call.getTarget().getRawReturnType()))
                            .anyMatch(
                                type ->
                                    type.getName()
                                        .matches(
                                            "java\\.(util\\.(stream\\.|function\\.|Optional)|time\\.).*"))
                        && !JDK_METHODS.contains(call.getName())))
        .orShould()
        .callMethod(Comparators.class, "emptiesFirst", Comparator.class)
        .check(CLASSES);
  }

  @Test
  void allFileAccessGoesThroughOnePackage() {
    noClasses()
        .that()
        .resideInAnyPackage("io.reffilter.core..", "io.reffilter.format..")
        .and()
        .resideOutsideOfPackage("io.reffilter.core.internal.base.files")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Files.class, FileChannel.class)
        .check(CLASSES);
  }

  @Test
  void publicSignaturesNameOnlyPublicTypes() throws IOException {
    Set<String> exported = PublicApi.packages().keySet();
    Stream<JavaClass> named =
        CLASSES.stream()
            .filter(
                type ->
                    exported.contains(type.getPackageName())
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .map(JavaMember::getAllInvolvedRawTypes)
            .flatMap(Set::stream);
    assertThat(named.map(JavaClass::getPackageName).distinct())
        .isNotEmpty()
        .allMatch(
            name ->
                name.isEmpty()
                    || name.startsWith("java.")
                    || name.equals("org.eclipse.jgit.lib")
                    || exported.contains(name));
  }

  @Test
  void theLibraryStartsNoProgramPrintsNothingAndKeepsNoGlobalState() {
    String[] library = {"io.reffilter.core..", "io.reffilter.format.."};
    noClasses()
        .that()
        .resideInAnyPackage(library)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            ProcessBuilder.class, Process.class, PrintStream.class, FileOutputStream.class)
        .check(CLASSES);
    fields()
        .that()
        .areStatic()
        .and()
        .areDeclaredInClassesThat()
        .resideInAnyPackage(library)
        .and()
        .areDeclaredInClassesThat()
        .resideOutsideOfPackage("..grammar")
        .should()
        .beFinal()
        .check(CLASSES);
  }
}
