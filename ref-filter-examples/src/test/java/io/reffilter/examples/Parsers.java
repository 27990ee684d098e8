package io.reffilter.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.errors.FieldException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.GitDate;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.format.Atoms;
import io.reffilter.format.Quoting;
import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;

/**
 * Every parser of the library as a function of arbitrary bytes, for the property test and for
 * Jazzer.
 */
final class Parsers {
  static final List<String> NAMES =
      List.of(
          "format",
          "sort-key",
          "condition",
          "revision",
          "glob",
          "cursor",
          "commit",
          "tag",
          "mailmap",
          "config",
          "loose-ref",
          "reflog",
          "grafts",
          "packed-refs",
          "pack",
          "pack-index",
          "reverse-index",
          "multi-pack-index",
          "loose-object",
          "commit-graph",
          "reftable");

  static final String MESSAGE_ATOMS =
      "%(author)|%(authoremail:localpart,mailmap)|%(taggername:mailmap)|%(creatordate:human)|%(creatordate:iso-local)|%(authordate:format:%c %G %s)|"
          + "%(align:9)%(subject)%(end)|%(subject:sanitize)|%(contents:lines=2)|%(trailers:unfold,separator=%x2C)|%(tree)|%(parent)|%(object)|%(type)|%(signature)|%(*subject)|%(targetdate)";

  /** One parser: inputs that it accepts, and how to feed it another. */
  record Parser(List<byte[]> samples, Feeder feeder) {
    Parser(byte[] sample, Feeder feeder) {
      this(List.of(sample), feeder);
    }

    /** Lets only the documented exceptions pass. */
    void feed(byte[] input) throws IOException {
      try {
        feeder.feed(input);
      } catch (RefFilterException e) {
        if (e instanceof FieldException && !(e.getCause() instanceof RefFilterException)) {
          throw e;
        }
      }
    }
  }

  interface Feeder {
    void feed(byte[] input) throws IOException;
  }

  private Parsers() {}

  /** Builds the repositories that the parser needs in {@code directory}. */
  static Parser named(String name, Path directory) throws IOException {
    return switch (name) {
      case "format" ->
          ofText(
              MESSAGE_ATOMS
                  + "%(if:equals=a)%41%(then)%(color:red ul)%(else)%(describe:abbrev=5)%(upstream:lstrip=-1)%(end)",
              (refs, text) ->
                  RefFormat.parse(text)
                      .withColor(true)
                      .withQuoting(Quoting.PERL)
                      .write(
                          refs.query().matchingShortName("topic", "nested"),
                          OutputStream.nullOutputStream()));
      case "sort-key" ->
          ofText(
              "-semver:*authordate:format-local:%-5d%Z",
              (refs, text) -> refs.query().sortBy(Atoms.standard().sortKey(text)).firstPage(2));
      case "condition" ->
          ofText(
              "!(%(ahead:main)>=1.5||%(release)<v2-rc1) and not %(HEAD) OR '%41\\'' != %(*subject) && %(authordate)<\"2 weeks ago\" or %(tag)~[a-n]*",
              (refs, text) -> refs.query().where(Atoms.standard().condition(text)).list());
      case "revision" ->
          ofText(
              "main@{u}~1^2^{/[[:alpha:]]+(a|b)*\\.?}^{tree}:a/b @{-1}@{2 weeks ago} :/!-x v1-2-gabcd",
              (refs, text) ->
                  Splitter.on(' ')
                      .limit(3)
                      .split(text)
                      .forEach(revision -> resolve(refs, revision)));
      case "glob" ->
          ofText(
              "refs/**/[!a-c[:upper:]\\]]?*",
              (refs, text) ->
                  refs.query()
                      .matching(text)
                      .excluding(text + "x")
                      .matchingShortName(text, "*")
                      .list());
      case "cursor" -> ofCursor();
      default -> FileParsers.inBothWidths(name, directory);
    };
  }

  private interface TextUse {
    void use(RefFilter refs, String text) throws IOException;
  }

  private static Parser ofText(String sample, TextUse use) throws IOException {
    RefFilter refs = RefFilter.of(TestRepo.inMemory().withEverydayHistory().jgit);
    return new Parser(sample.getBytes(UTF_8), input -> use.use(refs, new String(input, UTF_8)));
  }

  static void resolve(RefFilter refs, String revision) {
    try {
      assertThat(refs.view().resolveId(revision)).isNotNull();
    } catch (UnknownRevisionException e) {
      assertThat(e.revision()).isEqualTo(revision);
    }
  }

  private static Parser ofCursor() throws IOException {
    RefQuery query =
        RefFilter.of(TestRepo.inMemory().withEverydayHistory().jgit)
            .query()
            .sortBy(
                Fields.upstream().ascending().inVersionOrder(),
                Fields.committerDate().descending(),
                Fields.authorDate().map(GitDate::toInstant).ascending());
    int pageSize = 2;
    return new Parser(
        Base64.getUrlDecoder().decode(query.firstPage(pageSize).nextCursor().orElseThrow()),
        input -> {
          try {
            assertThat(
                    query.pageAfter(Base64.getUrlEncoder().encodeToString(input), pageSize).refs())
                .hasSizeLessThanOrEqualTo(pageSize);
          } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageContaining("cursor");
          }
        });
  }
}
