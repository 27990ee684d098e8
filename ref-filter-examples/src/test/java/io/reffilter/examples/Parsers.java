package io.reffilter.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.primitives.Bytes;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Every parser of the library as a function of arbitrary bytes, for the property test and for
 * Jazzer.
 */
final class Parsers {
  static final List<String> NAMES =
      List.of(
          "format",
          "sort-key",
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
          "loose-object",
          "commit-graph",
          "reftable");

  private static final String MESSAGE_ATOMS =
      "%(author)|%(authoremail:localpart,mailmap)|%(taggername:mailmap)|%(creatordate:human)|%(creatordate:iso-local)|%(authordate:format:%c %G %s)|"
          + "%(align:9)%(subject)%(end)|%(subject:sanitize)|%(contents:lines=2)|%(trailers:unfold,separator=%x2C)|%(tree)|%(parent)|%(object)|%(type)|%(signature)|%(*subject)|%(targetdate)";
  private static final RefFormat OF_EVERYTHING =
      RefFormat.parse(
          "%(refname:short)%(objectname:short)%(objectsize)%(objectsize:disk)%(deltabase)%(raw)%(authorname:mailmap)%(trailers)"
              + "%(upstream:track)%(push)%(ahead-behind:main)%(merge-base:topic)%(is-base:done)%(describe)%(*objectname)");

  /** One parser: an input that it accepts, and how to feed it another. */
  @SuppressWarnings("ArrayRecordComponent") // Parsers are never compared.
  record Parser(byte[] sample, Feeder feeder) {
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

  /** Builds the repository that the parser needs in {@code directory}. */
  static Parser named(String name, Path directory) throws IOException {
    try (TestRepo repo = TestRepo.onDisk(directory).withEverydayHistory()) {
      repo.git("checkout", "-q", "topic");
      repo.git("checkout", "-q", "main");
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
        case "commit" ->
            ofObject(
                repo,
                Constants.OBJ_COMMIT,
                repo.git("cat-file", "commit", "topic")
                    .replace(
                        "\n\nAdd",
                        "\nencoding latin1\ngpgsig -----BEGIN SSH SIGNATURE-----\n AAAA\n\nAdd"));
        case "tag" ->
            ofObject(
                repo,
                Constants.OBJ_TAG,
                repo.git("cat-file", "tag", "nested")
                    + "\n\nKey: value\n-----BEGIN PGP SIGNATURE-----\n");
        case "mailmap" ->
            ofFile(
                repo,
                repo.write(
                    ".mailmap",
                    "# comment\nNew <new@example.org> Author <author@example.org>\nName <a@b>\n"));
        case "config" ->
            ofFile(
                repo,
                repo.write(
                    ".git/config",
                    Files.readString(directory.resolve(".git/config"))
                        + "[includeIf \"gitdir:~/a/\"]\npath = x\n[trailer \"t\"]\nkey = \"T\\t: \" ; c\n[core]\nabbrev = 9\ncommentChar = %\n[mailmap]\nblob = HEAD:x\n[remote \"origin\"]\npush = ^a\n"));
        case "loose-ref" -> ofFile(repo, directory.resolve(".git/refs/remotes/origin/HEAD"));
        case "reflog" -> ofFile(repo, directory.resolve(".git/logs/HEAD"));
        case "grafts" ->
            ofFile(
                repo,
                repo.write(
                    ".git/info/grafts",
                    repo.git("rev-parse", "island") + " " + repo.git("rev-parse", "main") + "\n"));
        case "loose-object" -> ofFile(repo, repo.fileOf(repo.jgit.resolve("topic")));
        case "packed-refs" -> ofPacked(repo, ".git", "packed-refs");
        case "pack" -> ofPacked(repo, ".git/objects/pack", ".pack");
        case "pack-index" -> ofPacked(repo, ".git/objects/pack", ".idx");
        case "reverse-index" -> ofPacked(repo, ".git/objects/pack", ".rev");
        case "commit-graph" -> withChecksum(ofPacked(repo, ".git/objects/info", "commit-graph"));
        case "reftable" -> ofReftable(repo);
        default -> throw new IllegalArgumentException(name + " is none of " + NAMES);
      };
    }
  }

  private interface TextUse {
    void use(RefFilter refs, String text) throws IOException;
  }

  private static Parser ofText(String sample, TextUse use) throws IOException {
    RefFilter refs = RefFilter.of(TestRepo.inMemory().withEverydayHistory().jgit);
    return new Parser(sample.getBytes(UTF_8), input -> use.use(refs, new String(input, UTF_8)));
  }

  private static void resolve(RefFilter refs, String revision) {
    try {
      assertThat(refs.view().resolve(revision)).isNotNull();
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
    return new Parser(
        Base64.getUrlDecoder().decode(query.firstPage(2).nextCursor().orElseThrow()),
        input -> {
          try {
            assertThat(
                    query.pageAfter(Base64.getUrlEncoder().encodeToString(input), 2).refs().size())
                .isLessThan(3);
          } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageContaining("cursor");
          }
        });
  }

  /** Each atom gets its turn, even after another has refused the object. */
  private static Parser ofObject(TestRepo repo, int type, String sample) throws IOException {
    RefFilter refs =
        RefFilter.builder()
            .config("gpg.ssh.allowedSignersFile", repo.write("allowed", "").toString())
            .open(repo.path());
    List<RefFormat> atoms =
        Stream.of(MESSAGE_ATOMS.split("\\|", -1)).map(RefFormat::parse).toList();
    ObjectId id = repo.blob("Its file is written over, and nothing checks the id.");
    repo.ref("refs/odd", id);
    Path file = repo.fileOf(id);
    return new Parser(
        sample.getBytes(ISO_8859_1),
        input -> {
          Files.delete(file);
          try (OutputStream out = new DeflaterOutputStream(Files.newOutputStream(file))) {
            out.write(
                Bytes.concat(
                    (Constants.typeString(type) + " " + input.length + "\0").getBytes(UTF_8),
                    input));
          }
          RefArray odd = refs.query().matching("refs/odd").list();
          for (RefFormat atom : atoms) {
            new Parser(input, same -> atom.withJson(same.length % 2 == 0).lines(odd)).feed(input);
          }
        });
  }

  private static Parser ofPacked(TestRepo repo, String directory, String ending)
      throws IOException {
    repo.ref("refs/blobs/a", repo.blob("Alike enough to become a delta. ".repeat(9)));
    repo.ref("refs/blobs/b", repo.blob("Alike enough to become a delta. ".repeat(9) + "!"));
    repo.branch(
        "octopus",
        repo.commitAt(
            1,
            "Octopus",
            repo.jgit.resolve("main"),
            repo.jgit.resolve("topic"),
            repo.jgit.resolve("island")));
    repo.git("-c", "pack.writeReverseIndex=true", "gc", "-q");
    return ofFile(repo, fileIn(repo.path().resolve(directory), ending));
  }

  private static Parser ofReftable(TestRepo repo) throws IOException {
    repo.config("reftable", null, "blockSize", "200");
    ((FileRepository) repo.jgit).convertRefStorage("reftable", true, false);
    return ofFile(repo, fileIn(repo.path().resolve(".git/reftable"), ".ref"));
  }

  private static Path fileIn(Path directory, String ending) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> file.toString().endsWith(ending)).findFirst().orElseThrow();
    }
  }

  /** Gets past the checksum, to the checks that a large file relies on. */
  private static Parser withChecksum(Parser parser) {
    return new Parser(
        Arrays.copyOf(parser.sample(), parser.sample().length - Constants.OBJECT_ID_LENGTH),
        input ->
            parser.feeder().feed(Bytes.concat(input, Constants.newMessageDigest().digest(input))));
  }

  private static Parser ofFile(TestRepo repo, Path file) throws IOException {
    Path workTree = repo.path();
    return new Parser(
        Files.readAllBytes(file),
        input -> {
          Files.delete(file);
          Files.write(file, input);
          try (RefFilter refs =
              RefFilter.builder()
                  .environment(Map.of("GIT_CONFIG_NOSYSTEM", "1"))
                  .maxObjectBytes(1 << 20)
                  .open(workTree)) {
            resolve(refs, "@{-1}");
            OF_EVERYTHING.write(
                refs.query().includingRootRefs().notContaining("island").list(),
                OutputStream.nullOutputStream());
            OF_EVERYTHING.write(
                refs.query().matching("refs/blobs"), OutputStream.nullOutputStream());
          }
        });
  }
}
