package io.reffilter.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.fixtures.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What only a process of its own can show: its locale, heap, pipes, and the files and programs it
 * touches.
 */
class PackagedCommandIT {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String JAR = Path.of("target/ref-filter.jar").toAbsolutePath().toString();
  private static final int MIB = 1 << 20;

  @TempDir Path directory;

  private Programs.Result sh(String script) {
    return Programs.run(
        directory,
        Map.of("JAVA", JAVA, "JAR", JAR),
        "run() { \"$JAVA\" -XX:-UsePerfData $OPTIONS -jar \"$JAR\" \"$@\"; }\n" + script,
        "sh",
        "-e");
  }

  @Test
  void nonAsciiNamesPathsAndArgumentsWorkInTheCLocale() {
    String word = "caf\303\251";
    Programs.Result result =
        sh(
            "git init -q -b W W; cd W; git commit -q --allow-empty -m One; git branch latin\351; export LC_ALL=C\n"
                    .replace("W", word)
                + "run for-each-ref --format='W %(refname:short)' --contains=W; cd ..; run -C W branch --list W; GIT_DIR=W/.git run branch --format='%(worktreepath)' -l W"
                    .replace("W", word));
    assertThat(result.err()).isEmpty();
    assertThat(result.out())
        .startsWith("W W\nW latin\351\n* W\n/".replace("W", word))
        .endsWith("/" + word + "\n");
  }

  @Test
  void aReadOnlyRepositoryWorksAndNothingIsWrittenOrStarted() {
    Programs.assumeInstalled("ssh-keygen");
    Programs.Result result =
        sh(
            """
        mkdir bin home; git init -q repo; cd repo
        ssh-keygen -q -N '' -t ed25519 -f key; echo "signer $(cat key.pub)" > allowed
        git config gpg.format ssh; git config gpg.ssh.allowedSignersFile allowed
        git commit -q --allow-empty -m One -S$PWD/key; git gc -q; cd ..
        for program in git ssh-keygen gpg bash; do printf '#!/bin/sh\\n: > %s/started\\n' "$PWD" > bin/$program; chmod +x bin/$program; done
        chmod -R a-w repo
        before=$(find . -printf '%p %T@\\n')
        (unset GIT_CONFIG_NOSYSTEM; export HOME=$PWD/home PATH=$PWD/bin; OPTIONS="-Duser.home=$HOME -Djava.io.tmpdir=$HOME"
         run -C repo branch --format='%(signature:grade) %(subject) %(ahead:@) %(objectsize:disk)' --contains)
        after=$(find . -printf '%p %T@\\n')
        chmod -R u+w repo
        test "$before" = "$after"
        """);
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.out()).startsWith("G One 0 ");
  }

  @Test
  void endsQuietlyOnAClosedPipeButNotOnAFullDisk() {
    String setUp =
        "git init -q; git commit -q --allow-empty -m One; wide='%(align:99999)x%(end)'\n";
    Programs.Result piped =
        sh(setUp + "{ run for-each-ref --format=$wide$wide$wide || echo $? >&2; } | head -c 1");
    assertThat(piped).isEqualTo(new Programs.Result(0, "x", "141\n"));
    assertThat(sh("run for-each-ref > /dev/full").err()).startsWith("fatal: ");
  }

  @Test
  void listsTheCodeThatItBundles() throws IOException {
    try (JarFile jar = new JarFile(JAR)) {
      byte[] listing = jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY.txt")).readAllBytes();

      assertThat(new String(listing, UTF_8))
          .contains(
              "org.eclipse.jgit:org.eclipse.jgit:",
              "guava",
              "picocli",
              "antlr4-runtime",
              "bouncycastle",
              "Apache")
          .doesNotContain("junit", "io.reffilter");
    }
  }

  @Test
  void printsItsVersion() {
    assertThat(sh("run --version").out()).matches("ref-filter \\d+\\.\\d+\\.\\d+.*\n");
  }

  private Programs.Result inSmallHeap(String format, String ref) {
    return Programs.run(
        directory,
        Map.of(),
        format,
        JAVA,
        "-Xmx128m",
        "-cp",
        JAR + File.pathSeparator + Path.of("target/test-classes").toAbsolutePath(),
        LimitProbe.class.getName(),
        ref);
  }

  private void assertLimit(String within, long printed, String past, String limit) {
    assertThat(inSmallHeap(within, "refs/heads"))
        .isEqualTo(new Programs.Result(0, Long.toString(printed + 1), ""));
    assertThat(inSmallHeap(past, "refs/heads").err()).startsWith("fatal: ").contains(limit);
  }

  @Test
  void formatsUpToEachLimitWorkInASmallHeap() {
    sh("git init -q; git commit -q --allow-empty -m One");
    assertLimit("%(tag)x".repeat(MIB / 7), MIB / 7, "x".repeat(MIB + 1), "maxLength");
    assertLimit(
        "%(align:1)".repeat(100) + "%(end)".repeat(100), 1, "%(if)".repeat(200_000), "maxNesting");
    assertLimit(
        "%(align:100000)%(end)".repeat(3000),
        300_000_000,
        "%(align:100001)%(end)",
        "maxAlignWidth");
    assertLimit(
        "%(if)" + "%(align:100000)%(end)".repeat(160) + "%(then)%(end)",
        0,
        "%(if)" + "%(align:100000)%(end)".repeat(3000) + "%(then)%(end)",
        "maxHeldBytes");
    String distinctAtoms =
        IntStream.range(0, 45_000)
            .mapToObj(n -> "%(refname:strip=" + (n + 3) + ")")
            .collect(Collectors.joining());
    assertThat(inSmallHeap(distinctAtoms + "x", "refs/heads").out()).isEqualTo("2");
    assertThat(inSmallHeap("%(authordate:format:" + "%y".repeat(500_000) + ")", "refs/heads").out())
        .isEqualTo("1000001");
  }

  @Test
  void objectsUpToTheLimitLoadInASmallHeap() {
    sh(
        "git init -q; for extra in 0 1; do git tag over$extra $(head -c $((64 * 1048576 + extra)) /dev/zero | git hash-object -w --stdin); done");
    assertThat(inSmallHeap("%(raw)", "refs/tags/over0"))
        .isEqualTo(new Programs.Result(0, Integer.toString(64 * MIB + 1), ""));
    assertThat(inSmallHeap("%(raw)", "refs/tags/over1").err())
        .contains("%(raw) of refs/tags/over1", "maxObjectBytes");
    assertThat(inSmallHeap("%(objectsize)%(subject)", "refs/tags/over1").out()).isEqualTo("9");
  }
}
