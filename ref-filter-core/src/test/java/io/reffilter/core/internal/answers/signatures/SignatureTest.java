package io.reffilter.core.internal.answers.signatures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.values.CommitSignature;
import io.reffilter.core.values.CommitSignature.Grade;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signs with keys made here, and holds the verdicts against git's. */
class SignatureTest {
  private static final String FORMAT = "--format=%G?|%GS|%GK|%GF|%GP";

  @TempDir Path directory;
  private Map<String, String> environment = Map.of();

  private String sh(String script) {
    Programs.Result result = Programs.run(directory, environment, "", "sh", "-ec", script);
    assertThat(result.status()).as(result.err()).isZero();
    return result.out().strip();
  }

  private CommitSignature check(String branch) {
    try (RefFilter refs = RefFilter.builder().environment(environment).open(directory)) {
      return refs.query().matching("refs/heads/" + branch).list().get(0).get(Fields.signature());
    }
  }

  private void assertGradedAsGit(String branch, Grade grade) {
    CommitSignature found = check(branch);
    assertThat(found.grade()).as(found.report()).isEqualTo(grade);
    assertThat(
            String.join(
                "|",
                String.valueOf(grade.letter()),
                found.signer(),
                found.key(),
                found.fingerprint(),
                found.primaryKeyFingerprint()))
        .isEqualTo(sh("git log -1 '" + FORMAT + "' " + branch + " --"));
  }

  private void alter(String branch) {
    sh(
        "git branch altered $(git cat-file commit "
            + branch
            + " | sed 's/^Signed$/Altered/' | git hash-object -w -t commit --stdin)");
  }

  @ParameterizedTest
  @CsvSource({"ed25519, sha1", "ecdsa, sha1", "rsa, sha1", "ed25519, sha256"})
  void ssh(String keyType, String objectFormat) {
    Programs.assumeInstalled("ssh-keygen");
    sh(
        "git init -q --object-format="
            + objectFormat
            + "; git config gpg.format ssh; for key in known stranger; do ssh-keygen -q -N '' -t "
            + keyType
            + " -f $key; git commit -q --allow-empty -m Signed -S$PWD/$key; git branch $key; done; echo \"signer@example.org $(cat known.pub)\" > allowed");
    alter("known");
    assertThat(check("known").grade()).isEqualTo(Grade.UNCHECKABLE);
    sh("git config gpg.ssh.allowedSignersFile absent");
    assertThat(check("known").grade()).isEqualTo(Grade.UNKNOWN_VALIDITY);
    sh("git config gpg.ssh.allowedSignersFile allowed");
    assertGradedAsGit("known", Grade.GOOD);
    assertGradedAsGit("stranger", Grade.UNKNOWN_VALIDITY);
    assertGradedAsGit("altered", Grade.BAD);
    assertThat(check("known").report().strip()).isEqualTo(sh("git log -1 --format=%GG known --"));
    sh("git config gpg.ssh.revocationFile known.pub");
    assertThat(check("known").grade()).isEqualTo(Grade.BAD);
  }

  private CommitSignature checkTag(String tag) {
    try (RefFilter refs = RefFilter.builder().environment(environment).open(directory)) {
      return refs.query().matching("refs/tags/" + tag).list().get(0).get(Fields.tagSignature());
    }
  }

  private void assertTagGraded(String tag, Grade grade) {
    assertThat(checkTag(tag).grade()).as(tag).isEqualTo(grade);
    assertThat(sh("git verify-tag " + tag + " && echo good || echo bad"))
        .as(tag)
        .isEqualTo(grade == Grade.GOOD ? "good" : "bad");
  }

  private void initWithSshKey(String objectFormat) {
    Programs.assumeInstalled("ssh-keygen");
    sh(
        "git init -q --object-format="
            + objectFormat
            + "; git config gpg.format ssh; git config gpg.ssh.allowedSignersFile allowed;"
            + " ssh-keygen -q -N '' -t ed25519 -f key; git config user.signingKey $PWD/key;"
            + " export GIT_COMMITTER_DATE=2021-06-01T12:00:00Z; git commit -q --allow-empty -m Signed -S; git branch plain");
  }

  @ParameterizedTest
  @CsvSource({"sha1, gpgsig-sha256", "sha256, gpgsig"})
  void sshTags(String objectFormat, String otherHeader) {
    initWithSshKey(objectFormat);
    sh(
        "other="
            + otherHeader
            + "\n"
            + """
        echo "dev valid-before=\\"20220101\\" $(cat key.pub)" > allowed
        GIT_COMMITTER_DATE=2023-01-01T00:00:00Z git tag -s -m Signed late
        export GIT_COMMITTER_DATE=2021-07-01T00:00:00Z
        git tag -s -m Signed good; git tag -a -m Plain unsigned
        git tag -s -m Quoting -m '-----BEGIN PGP SIGNATURE-----' -m Text quoting
        store() { git update-ref refs/tags/$1 $(git hash-object -w -t tag --literally --stdin); }
        git cat-file tag good | sed 's/^Signed$/Altered/' | store altered
        git cat-file tag good | awk -v h=$other '{ print } /^tagger/ { print h " one"; print " two" }' | store both
        """);
    assertTagGraded("good", Grade.GOOD);
    assertTagGraded("quoting", Grade.GOOD);
    assertTagGraded("both", Grade.GOOD);
    assertTagGraded("late", Grade.UNKNOWN_VALIDITY);
    assertTagGraded("altered", Grade.BAD);
    assertTagGraded("unsigned", Grade.UNSIGNED);
  }

  @Test
  void aKeptInstanceReadsEachAllowedSignersFileAsOpenSshDoes() throws IOException {
    initWithSshKey("sha1");
    sh(
        "ssh-keygen -q -N '' -t ed25519 -f ca; ssh-keygen -q -N '' -t ecdsa -f user; ssh-keygen -q -s ca -I id -n a@x,b@x user.pub;"
            + " git commit -q --allow-empty -m Signed -S$PWD/user-cert.pub; git branch certified");
    String key = sh("cut -d' ' -f1,2 key.pub");
    String authority = sh("cat ca.pub");
    String files =
        """
        "Release Bot" KEY
        a,b KEY comment
        "a,b c" KEY
        a"b c"KEY
        *@x KEY
        !a,b KEY
        ab,!?b KEY
        ,a KEY
        "" KEY
        # c KEY;; \t;\ta\tKEY\r;b KEY
        a namespaces="file" KEY;b KEY
        a namespaces="file" KEY;a KEY
        a NAMESPACES="x \\" y,g*" KEY
        a namespaces="*,!git" KEY
        a namespaces=git KEY
        a namespaces="git", KEY
        a ,namespaces="git" KEY
        a namespaces="git",namespaces="git" KEY
        a valid-before="20200101" KEY;b KEY
        a Valid-After="20210101",valid-before="202201011200" KEY
        a valid-before="20210601120000Z" KEY
        a valid-before="20210601115959Z" KEY
        a valid-after="20210601120000Z" KEY
        a valid-after="20210601120001Z" KEY
        a valid-after="2021" KEY
        a unknown KEY;a;"a KEY;a ssh-ed25519 AAAA;b KEY
        a cert-authority KEY
        *@x cert-authority CA
        b@x,c Cert-Authority,namespaces="git" CA
        *@x,!a@x cert-authority CA
        z cert-authority CA
        a@x CA
        """;
    try (RefFilter refs = RefFilter.builder().environment(environment).open(directory)) {
      for (String file : files.split("\n", -1)) {
        Files.writeString(
            directory.resolve("allowed"),
            file.replace(';', '\n')
                    .replaceAll("KEY|CA", "<$0>")
                    .replace("<CA>", authority)
                    .replace("<KEY>", key)
                + "\n");
        for (String branch : List.of("plain", "certified")) {
          CommitSignature found =
              refs.query().matching("refs/heads/" + branch).list().get(0).get(Fields.signature());
          assertThat(found.grade().letter() + "|" + found.signer() + "|" + found.key())
              .as("%s with %s", branch, file)
              .isEqualTo(sh("git log -1 '--format=%G?|%GS|%GK' " + branch + " --"));
        }
      }
    }
  }

  @Test
  void aMalformedSignerIsAWarningAndAFailedReadAnError() {
    initWithSshKey("sha1");
    sh("echo broken > allowed; echo dev $(cat key.pub) >> allowed");
    try (RefFilter refs = RefFilter.builder().environment(environment).open(directory)) {
      var found = refs.query().matching("refs/heads/plain").list();
      assertThat(found.get(0).get(Fields.signature()).signer()).isEqualTo("dev");
      assertThat(found.warnings()).singleElement().asString().contains("allowed:1");
    }
    sh("rm allowed; mkdir allowed");
    assertThatThrownBy(() -> check("plain")).hasMessageContaining("it is a directory");
  }

  @Test
  void openPgp(@TempDir Path home) {
    Programs.assumeInstalled("gpg");
    environment = Map.of("GNUPGHOME", home.toString());
    try {
      sh(
          """
          git init -q
          gpg='gpg -q --batch --passphrase= --pinentry-mode loopback'
          print() { gpg --with-colons -k $1@example.org | awk -F: '/^fpr/ { print $10; exit }'; }
          for key in own untrusted revoked; do $gpg --quick-gen-key "$key <$key@example.org>" ed25519 sign,cert never; done
          $gpg --quick-add-key $(print own) ed25519 sign never
          for key in own untrusted revoked; do git commit -q --allow-empty -m Signed -S$key@example.org; git branch $key; done
          echo 'faked-system-time 20200101T000000' > $GNUPGHOME/gpg.conf
          $gpg --quick-gen-key 'expired <expired@example.org>' ed25519 sign,cert 1y
          echo 'faked-system-time 20200102T000000' > $GNUPGHOME/gpg.conf
          git commit -q --allow-empty -m Signed -Sexpired@example.org; git branch expired
          rm $GNUPGHOME/gpg.conf
          # Made last: Bouncy Castle 1.80, which the oldest JGit brings, stops reading at a deleted key.
          $gpg --quick-gen-key 'absent <absent@example.org>' ed25519 sign,cert never
          git commit -q --allow-empty -m Signed -Sabsent@example.org; git branch absent
          git commit -q --allow-empty -m Unsigned; git branch unsigned
          echo $(print untrusted):2: | $gpg --import-ownertrust
          sed 's/^:-/-/' $GNUPGHOME/openpgp-revocs.d/$(print revoked).rev | $gpg --import
          $gpg --yes --delete-secret-and-public-key $(print absent)
          $gpg --yes --check-trustdb
          """);
      alter("own");
      sh("git tag -u own@example.org -m Signed release");
      assertTagGraded("release", Grade.GOOD);
      assertGradedAsGit("own", Grade.GOOD);
      assertThat(check("own").trust()).isEqualTo(CommitSignature.Trust.ULTIMATE);
      assertGradedAsGit("untrusted", Grade.UNKNOWN_VALIDITY);
      assertGradedAsGit("absent", Grade.UNCHECKABLE);
      assertGradedAsGit("altered", Grade.BAD);
      assertGradedAsGit("unsigned", Grade.UNSIGNED);
      assertGradedAsGit("expired", Grade.EXPIRED_KEY);
      assertGradedAsGit("revoked", Grade.REVOKED_KEY);
      sh(
          "echo 'sig-notation !must@example.org=know' > $GNUPGHOME/gpg.conf; git commit -q --allow-empty -m Signed -Sown@example.org; git branch critical; rm $GNUPGHOME/gpg.conf");
      assertGradedAsGit("critical", Grade.BAD);
    } finally {
      sh("gpgconf --kill gpg-agent");
    }
  }

  @Test
  void aSignatureThatCannotBeReadIsNeverGood() throws IOException {
    try (TestRepo repo = TestRepo.onDisk(directory)) {
      repo.branch(
          "main",
          repo.commitWith(
              "author A <a@b> 1 +0000\ncommitter A <a@b> 1 +0000\ngpgsig -----BEGIN SIGNED MESSAGE-----\n AAAA\n\nX.509\n"));
      assertThat(check("main").grade()).isEqualTo(Grade.UNCHECKABLE);
    }
  }
}
