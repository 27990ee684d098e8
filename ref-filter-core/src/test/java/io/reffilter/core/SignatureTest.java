package io.reffilter.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.values.CommitSignature;
import io.reffilter.core.values.CommitSignature.Grade;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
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
      assertGradedAsGit("own", Grade.GOOD);
      assertThat(check("own").trust()).isEqualTo(CommitSignature.Trust.ULTIMATE);
      assertGradedAsGit("untrusted", Grade.UNKNOWN_VALIDITY);
      assertGradedAsGit("absent", Grade.UNCHECKABLE);
      assertGradedAsGit("altered", Grade.BAD);
      assertGradedAsGit("unsigned", Grade.UNSIGNED);
      assertGradedAsGit("expired", Grade.EXPIRED_KEY);
      assertGradedAsGit("revoked", Grade.REVOKED_KEY);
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
