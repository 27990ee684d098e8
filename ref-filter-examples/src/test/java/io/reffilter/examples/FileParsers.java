package io.reffilter.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Bytes;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.examples.Parsers.Parser;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.fixtures.Twin;
import io.reffilter.format.RefFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.eclipse.jgit.internal.storage.file.FileRepository;

/** The readers of a repository's files, each fed through a repository that has the input in it. */
final class FileParsers {
  private static final RefFormat OF_EVERYTHING =
      RefFormat.parse(
          "%(refname:short)%(objectname:short)%(objectsize)%(objectsize:disk)%(deltabase)%(raw)%(authorname:mailmap)%(trailers)"
              + "%(upstream:track)%(push)%(ahead-behind:main)%(merge-base:topic)%(is-base:done)%(describe)%(*objectname)");

  private final GitRepo repo;

  private FileParsers(Path directory, String objectFormat) throws IOException {
    try (TestRepo source = TestRepo.inMemory().withEverydayHistory()) {
      source.ref("refs/blobs/a", source.blob("Alike enough to become a delta. ".repeat(9)));
      source.ref("refs/blobs/b", source.blob("Alike enough to become a delta. ".repeat(9) + "!"));
      source.branch(
          "octopus",
          source.commitAt(
              1,
              "Octopus",
              source.jgit.resolve("main"),
              source.jgit.resolve("topic"),
              source.jgit.resolve("island")));
      repo = new Twin(source, directory, objectFormat).update();
    }
    repo.git("checkout", "-q", "topic");
    repo.git("checkout", "-q", "main");
  }

  /** The first byte of an input picks the object format. */
  static Parser inBothWidths(String name, Path directory) throws IOException {
    List<Parser> parsers = new ArrayList<>();
    List<byte[]> samples = new ArrayList<>();
    for (String format : GitRepo.objectFormats()) {
      Parser parser = new FileParsers(directory.resolve(format), format).named(name);
      if (parser != null) {
        samples.add(Bytes.concat(new byte[] {(byte) parsers.size()}, parser.samples().get(0)));
        parsers.add(parser);
      }
    }
    return new Parser(
        samples,
        input -> {
          if (input.length > 0) {
            parsers
                .get(Math.floorMod(input[0], parsers.size()))
                .feed(Arrays.copyOfRange(input, 1, input.length));
          }
        });
  }

  /** Null if the installed git cannot make the file. */
  private Parser named(String name) throws IOException {
    String signature = repo.objectFormat().equals("sha1") ? "gpgsig" : "gpgsig-sha256";
    return switch (name) {
      case "commit" ->
          ofObject(
              "commit",
              repo.git("cat-file", "commit", "topic")
                  .replace(
                      "\n\nAdd",
                      "\nencoding latin1\n"
                          + signature
                          + " -----BEGIN SSH SIGNATURE-----\n AAAA\n\nAdd"));
      case "tag" ->
          ofObject(
              "tag",
              repo.git("cat-file", "tag", "nested")
                  + "\n\nKey: value\n-----BEGIN PGP SIGNATURE-----\n");
      case "mailmap" ->
          ofText(
              ".mailmap",
              "# comment\nNew <new@example.org> Author <author@example.org>\nName <a@b>\n");
      case "config" ->
          ofText(
              ".git/config",
              "[includeIf \"gitdir:~/a/\"]\npath = x\n[trailer \"t\"]\nkey = \"T\\t: \" ; c\n[core]\nabbrev = 9\ncommentChar = %\n[mailmap]\nblob = HEAD:x\n[remote \"origin\"]\npush = ^a\n");
      case "loose-ref" -> ofFile(repo.path().resolve(".git/refs/remotes/origin/main"));
      case "reflog" -> ofFile(repo.path().resolve(".git/logs/HEAD"));
      case "grafts" ->
          ofText(
              ".git/info/grafts",
              repo.git("rev-parse", "island") + " " + repo.git("rev-parse", "main") + "\n");
      case "loose-object" -> ofFile(repo.fileOf(repo.git("rev-parse", "topic")));
      case "packed-refs" -> ofPacked("packed-refs");
      case "pack" -> ofPacked(".pack");
      case "pack-index" -> ofPacked(".idx");
      case "reverse-index" -> ofPacked(".rev");
      case "multi-pack-index" -> withChecksum(ofPacked("multi-pack-index"));
      case "commit-graph" -> withChecksum(ofPacked("commit-graph"));
      case "reftable" -> ofReftable();
      default -> throw new IllegalArgumentException(name + " is none of " + Parsers.NAMES);
    };
  }

  /** Each atom gets its turn, even after another has refused the object. */
  private Parser ofObject(String type, String sample) throws IOException {
    repo.append("allowed", "");
    RefFilter refs =
        RefFilter.builder().config("gpg.ssh.allowedSignersFile", "allowed").open(repo.path());
    List<RefFormat> atoms =
        Stream.of(Parsers.MESSAGE_ATOMS.split("\\|", -1)).map(RefFormat::parse).toList();
    // Nothing checks the id of a loose object.
    Path file = repo.fileOf(repo.git("rev-parse", "refs/blobs/a"));
    return new Parser(
        sample.getBytes(ISO_8859_1),
        input -> {
          GitRepo.delete(file);
          try (OutputStream out = new DeflaterOutputStream(Files.newOutputStream(file))) {
            out.write(Bytes.concat((type + " " + input.length + "\0").getBytes(UTF_8), input));
          }
          RefArray odd = refs.query().matching("refs/blobs/a").list();
          for (RefFormat atom : atoms) {
            new Parser(input, same -> atom.withJson(same.length % 2 == 0).lines(odd)).feed(input);
          }
        });
  }

  private Parser ofText(String file, String added) throws IOException {
    repo.append(file, added);
    return ofFile(repo.path().resolve(file));
  }

  private Parser ofPacked(String ending) throws IOException {
    repo.git("-c", "pack.writeReverseIndex=true", "gc", "-q");
    if (ending.equals("multi-pack-index")) {
      repo.git("multi-pack-index", "write");
    }
    return ofFile(repo.files(".git", ending).get(0));
  }

  private Parser ofReftable() throws IOException {
    repo.append(".git/config", "[reftable]\nblockSize = 300\n");
    if (repo.offers("refs", "migrate")) {
      repo.git("refs", "migrate", "--ref-format=reftable");
      repo.git("pack-refs");
    } else if (repo.objectFormat().equals("sha1")) {
      try (FileRepository jgit = new FileRepository(repo.path().resolve(".git").toFile())) {
        jgit.convertRefStorage("reftable", true, false);
      }
    } else {
      return null;
    }
    return ofFile(repo.files(".git/reftable", ".ref").get(0));
  }

  /** Gets past the checksum, to the checks that a large file relies on. */
  @SuppressWarnings("deprecation") // SHA-1 is git's choice.
  private Parser withChecksum(Parser parser) {
    HashFunction hash = repo.objectFormat().equals("sha1") ? Hashing.sha1() : Hashing.sha256();
    byte[] sample = parser.samples().get(0);
    return new Parser(
        Arrays.copyOf(sample, sample.length - hash.bits() / Byte.SIZE),
        input -> parser.feeder().feed(Bytes.concat(input, hash.hashBytes(input).asBytes())));
  }

  private Parser ofFile(Path file) throws IOException {
    return new Parser(
        Files.readAllBytes(file),
        input -> {
          GitRepo.delete(file);
          Files.write(file, input);
          try (RefFilter refs =
              RefFilter.builder()
                  .environment(Map.of("GIT_CONFIG_NOSYSTEM", "1"))
                  .maxObjectBytes(1 << 20)
                  .open(repo.path())) {
            Parsers.resolve(refs, "@{-1}");
            OF_EVERYTHING.write(
                refs.query().includingRootRefs().notContaining("island").list(),
                OutputStream.nullOutputStream());
            OF_EVERYTHING.write(
                refs.query().matching("refs/blobs"), OutputStream.nullOutputStream());
          }
        });
  }
}
