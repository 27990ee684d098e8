package io.reffilter.core.internal.answers.signatures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.SortKey;
import io.reffilter.core.values.CommitSignature;
import io.reffilter.core.values.CommitSignature.Grade;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.Question;
import io.reffilter.fixtures.Sampling;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Security;
import java.security.Signature;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds SSH signatures against git with ssh-keygen, for each kind of signer and of revocation file.
 */
class SshMatrixTest {
  /** Git calls these signers unknown, and we call their signatures bad. */
  private static final Set<String> STRICTER = Set.of("expired", "early", "ending", "host");

  private static final String SIGN =
      """
      git config gpg.format ssh; git config gpg.ssh.allowedSignersFile allowed; git config gpg.ssh.revocationFile revoked
      export GIT_COMMITTER_DATE=2021-06-01T12:00:00Z TZ=UTC
      ssh-keygen -q -N '' -t ecdsa -b 521 -f ca; ssh-keygen -q -N '' -t ecdsa -b 384 -f other; ssh-keygen -q -N '' -t rsa -b 1024 -f key
      echo "dev $(cat key.pub)" > allowed; echo "dev cert-authority $(cat ca.pub)" >> allowed
      sign() { git update-ref refs/heads/$1 $(git commit-tree -S$PWD/$2 -m $1 $(git mktree < /dev/null)); git tag -u $PWD/$2 -m $1 tag-$1 $1; }
      certify() { ssh-keygen -q -N '' -t ed25519 -f $1; ssh-keygen -q -s ca -I id-$1 -z 5 -n dev -V $2 $3 $1.pub; sign $1 $1-cert.pub; }
      sign key key
      certify valid 20210601120000:20210601120001; certify expired 20200101:20210101; certify early 20220101:20230101
      certify ending 20200101:20210601120000; certify host 20200101:20230101 -h
      """;

  /** Each line writes one revocation file. The first word says whose signatures stay good. */
  private static final String REVOCATION_FILES =
      """
      both true
      both : > revoked
      both { echo '# Lost'; echo; cat other.pub; } > revoked
      valid cat other.pub key.pub | sed 's/$/\\r/' > revoked
      key cat valid.pub > revoked
      key cat valid-cert.pub > revoked
      key cat ca.pub > revoked
      both krl other.pub
      valid krl key.pub
      key krl ca.pub
      key echo 'serial: 5' > spec; krl -s ca.pub spec
      key echo 'serial: 2-900' > spec; krl -s ca.pub spec
      key printf 'serial: %s\\n' 1 3 5 7 9 > spec; krl -s ca.pub spec
      both printf 'serial: %s\\n' 2 4 6 8 10 > spec; krl -s ca.pub spec
      both echo 'serial: 5' > spec; krl -s other.pub spec
      key echo 'id: id-valid' > spec; krl -s ca.pub spec
      valid echo "sha1: $(cat key.pub)" > spec; krl spec
      key echo "sha256: $(cat valid.pub)" > spec; krl spec
      none cat allowed > revoked
      none { cat other.pub; echo lost laptop; } > revoked
      none { printf '\\357\\273\\277'; cat other.pub; } > revoked
      none head -c 70 other.pub > revoked
      none sed 's/^\\(.\\{100\\}\\)..../\\1AAAA/' other.pub > revoked
      none krl other.pub; truncate -s -3 revoked
      none krl other.pub; truncate -s 5 revoked
      none krl other.pub; printf '\\77\\0\\0\\0\\0' >> revoked
      none ln -s nowhere revoked
      """;

  @TempDir Path directory;

  private String sh(String script) {
    return Programs.run(directory, Map.of("TZ", "UTC"), "", "sh", "-ec", script).outIf(0).strip();
  }

  private static Grade grade(RefItem ref) {
    return ref.require(
            ref.name().startsWith("refs/tags/") ? Fields.tagSignature() : Fields.signature())
        .grade();
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS)
  void isGoodExactlyWhereGitSaysSo(String objectFormat) throws IOException {
    Programs.assumeInstalled("ssh-keygen");
    GitRepo.init(directory, objectFormat);
    sh(SIGN);
    List<String> files = REVOCATION_FILES.lines().toList();
    try (RefFilter refs = Question.isolated().open(directory)) {
      // In a quick run the two widths share the files between them, but for the first.
      for (int i = 0;
          i < files.size();
          i += i == 0 && objectFormat.equals("sha1") ? 1 : Sampling.step(2)) {
        String[] file = files.get(i).split(" ", 2);
        sh("rm -f revoked; krl() { ssh-keygen -q -k -f revoked \"$@\"; }; " + file[1]);
        // Each order of checking must give the same, and a signer that is never good is tried once.
        SortKey order = i % 4 < 2 ? Fields.name().ascending() : Fields.name().descending();
        for (RefItem ref :
            refs.query()
                .matchingShortName(i == 0 ? new String[0] : new String[] {"*key", "*valid"})
                .sortBy(order)
                .list()) {
          String signer = ref.name().replaceAll(".*[/-]", "");
          boolean good =
              !STRICTER.contains(signer) && (file[0].equals("both") || file[0].equals(signer));
          String verify = ref.name().startsWith("refs/tags/") ? "verify-tag" : "verify-commit";
          assertThat(sh("git " + verify + " " + ref.name() + " && echo true || echo false"))
              .as("git: %s with %s", ref, file[1])
              .isEqualTo(String.valueOf(good));
          assertThat(grade(ref))
              .as("%s with %s", ref, file[1])
              .isEqualTo(good ? Grade.GOOD : Grade.BAD);
        }
      }
    }
  }

  @Test
  void aRevocationFileThatCannotBeFoundOrReadLeavesNothingGood() throws IOException {
    Programs.assumeInstalled("ssh-keygen");
    GitRepo.init(directory, "sha1");
    List<Object> providers = List.of((Object[]) Security.getProviders());
    sh(SIGN + "echo nonsense > revoked");
    try (RefFilter refs = Question.isolated().open(directory)) {
      RefArray key = refs.revisions("key");
      assertThat(grade(key.get(0))).isEqualTo(Grade.BAD);
      assertThat(key.warnings()).singleElement().asString().contains("revoked is damaged: line 1");
      sh("git config gpg.ssh.revocationFile '~no-such-user/revoked'");
      assertThat(grade(refs.revisions("key").get(0))).isEqualTo(Grade.UNCHECKABLE);
    }
    assertThat(List.of((Object[]) Security.getProviders())).isEqualTo(providers);
  }

  private static byte[] wire(Object... fields) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    for (Object field : fields) {
      byte[] bytes = field instanceof String text ? text.getBytes(UTF_8) : (byte[]) field;
      out.writeInt(bytes.length);
      out.write(bytes);
    }
    return out.toByteArray();
  }

  /** Only a device can make such a signature with ssh-keygen, so the test plays one. */
  @Test
  void aKeyOnAHardwareTokenIsGood() throws Exception {
    Programs.assumeInstalled("ssh-keygen");
    GitRepo repo = GitRepo.init(directory, "sha1");
    String type = "sk-ssh-ed25519@openssh.com";
    KeyPair pair = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
    byte[] key = wire(type, Arrays.copyOfRange(pair.getPublic().getEncoded(), 12, 44), "ssh:");
    String headers =
        "tree "
            + repo.git("mktree")
            + "\nauthor A <a@x> 1700000000 +0000\ncommitter A <a@x> 1700000000 +0000\n";
    MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
    byte[] magic = "SSHSIG".getBytes(UTF_8);
    byte[] message =
        Bytes.concat(
            magic,
            wire("git", "", "sha256", sha256.digest((headers + "\nSigned\n").getBytes(UTF_8))));
    byte[] flagsAndCounter = {1, 0, 0, 0, 7};
    Signature token = Signature.getInstance("Ed25519");
    token.initSign(pair.getPrivate());
    token.update(
        Bytes.concat(
            sha256.digest("ssh:".getBytes(UTF_8)), flagsAndCounter, sha256.digest(message)));
    byte[] blob =
        Bytes.concat(
            magic,
            Ints.toByteArray(1),
            wire(
                key, "git", "", "sha256", Bytes.concat(wire(type, token.sign()), flagsAndCounter)));
    String armoured =
        "-----BEGIN SSH SIGNATURE-----\n "
            + Base64.getEncoder().encodeToString(blob)
            + "\n -----END SSH SIGNATURE-----";
    repo.git(
        "branch",
        "token",
        repo.feed(
            headers + "gpgsig " + armoured + "\n\nSigned\n",
            "hash-object",
            "-w",
            "-t",
            "commit",
            "--stdin"));
    repo.append("allowed", "dev " + type + " " + Base64.getEncoder().encodeToString(key) + "\n");
    repo.git("config", "gpg.ssh.allowedSignersFile", "allowed");
    try (RefFilter refs = Question.isolated().open(directory)) {
      CommitSignature found = refs.revisions("token").get(0).require(Fields.signature());
      assertThat(found.grade()).isEqualTo(Grade.GOOD);
      assertThat(found.report().strip()).isEqualTo(repo.git("log", "-1", "--format=%GG", "token"));
    }
  }
}
