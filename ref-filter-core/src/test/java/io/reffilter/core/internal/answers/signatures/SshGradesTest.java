package io.reffilter.core.internal.answers.signatures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Programs;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidParameterException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.Security;
import java.security.Signature;
import java.security.SignatureSpi;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Odd objects, keys and Javas: B says that a signature is bad, and E that we cannot tell. */
class SshGradesTest {
  private static final String PERSON = "C <c@example.org> 1700000000 +0000";
  private static final String NEW_TYPE = "ssh-future@example.org";
  private static final String NEW_KEY = wire(NEW_TYPE, "its fields");
  private static final BigInteger ORDER_OF_P256 =
      new BigInteger("ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551", 16);

  @TempDir Path directory;
  private GitRepo repo;

  @BeforeEach
  void allowThreeKeys() throws IOException {
    Programs.assumeInstalled("ssh-keygen");
    repo = GitRepo.init(directory, "sha1");
    sh(
        "for type in ed25519 ecdsa rsa; do ssh-keygen -q -N '' -t $type -f $type -b $([ $type = rsa ] && echo 1024 || echo 256);"
            + " echo dev $(cat $type.pub) >> allowed; done; git config gpg.ssh.allowedSignersFile allowed");
  }

  private String sh(String script) {
    return Programs.succeed(directory, "", "sh", "-ec", script);
  }

  private static String wire(String... fields) {
    StringBuilder bytes = new StringBuilder();
    for (String field : fields) {
      bytes.append(new String(Ints.toByteArray(field.length()), ISO_8859_1)).append(field);
    }
    return bytes.toString();
  }

  private static String base64(String bytes) {
    return Base64.getEncoder().encodeToString(bytes.getBytes(ISO_8859_1));
  }

  private String keyIn(String file) throws IOException {
    return new String(
        Base64.getDecoder().decode(Files.readString(directory.resolve(file)).split(" ", -1)[1]),
        ISO_8859_1);
  }

  private String sign(String key, String payload) {
    return Programs.succeed(
        directory, payload, "ssh-keygen", "-q", "-Y", "sign", "-n", "git", "-f", key);
  }

  private String store(String type, String content) {
    return repo.feed(content, "hash-object", "-w", "--literally", "-t", type, "--stdin");
  }

  private String headers(String committerLines) {
    return "tree " + repo.git("mktree") + "\nauthor " + PERSON + "\n" + committerLines + "\n";
  }

  private String commit(String headers, String signature) {
    return store(
        "commit", headers + "gpgsig " + signature.strip().replace("\n", "\n ") + "\n\nText\n");
  }

  private String commitSignedBy(String key, String committerLines) {
    return commit(headers(committerLines), sign(key, headers(committerLines) + "\nText\n"));
  }

  private String commitSignedBy(String key) {
    return commitSignedBy(key, "committer " + PERSON);
  }

  /** No private key is needed for this. */
  private String commitClaiming(String key, String algorithm, String value) {
    return commit(
        headers("committer " + PERSON),
        "-----BEGIN SSH SIGNATURE-----\n"
            + base64("SSHSIG\0\0\0\1" + wire(key, "git", "", "sha512", wire(algorithm, value)))
            + "\n-----END SSH SIGNATURE-----");
  }

  private RefFilter open() {
    return RefFilter.builder().environment(Map.of("GIT_CONFIG_NOSYSTEM", "1")).open(directory);
  }

  /** A letter for each commit or tag. */
  private String grades(String... ids) {
    try (RefFilter refs = open()) {
      StringBuilder letters = new StringBuilder();
      refs.revisions(ids)
          .forEach(
              object ->
                  letters.append(
                      object
                          .find(Fields.tagSignature())
                          .orElseGet(() -> object.require(Fields.signature()))
                          .grade()
                          .letter()));
      return letters.toString();
    }
  }

  @Test
  void anObjectIsUnsignedUnlessItsMakerHasAnAddress() {
    String target = commitSignedBy("ed25519");
    for (String lines :
        List.of(
            "committer " + PERSON,
            "committer <>",
            "committer C<c@x>soon",
            "other " + PERSON,
            "committer C 1700000000 +0000",
            "committer C <c@x 1700000000 +0000",
            "committer C >c@x< 1700000000 +0000",
            "committer C\ncommitter " + PERSON,
            "committer " + PERSON + "\ncommitter C")) {
      String commit = commitSignedBy("ed25519", lines);
      String payload =
          "object "
              + target
              + "\ntype commit\ntag t\n"
              + lines.replace("committer", "tagger")
              + "\n\nText\n";
      String tag = store("tag", payload + sign("ed25519", payload));

      assertThat(grades(commit, tag))
          .as(lines)
          .isEqualTo(
              repo.git("log", "-1", "--format=%G?", commit)
                  + sh("git verify-tag " + tag + " && printf G || printf N"));
    }
  }

  @Test
  void aDateCountsOnlyAsGitReadsIt() {
    sh("echo dev 'valid-before=\"20240101\"' $(cat ed25519.pub) > allowed");
    String dated = commitSignedBy("ed25519");
    String withoutZone = commitSignedBy("ed25519", "committer C <c@x> 1700000000");

    assertThat(repo.git("log", "--no-walk=unsorted", "--format=%G?", dated, withoutZone))
        .isEqualTo("G\nU");
    assertThat(grades(dated, withoutZone)).isEqualTo("GU");
    assertThat(grades(commitSignedBy("ed25519", "committer C <c@x> " + "9".repeat(23) + " +0000")))
        .isEqualTo("E");
  }

  @Test
  void aKindOfSignatureThatWeDoNotCheckIsNotCalledBad() throws IOException {
    String tokenType = "sk-ecdsa-sha2-nistp256@openssh.com";
    String tokenKey =
        wire(tokenType)
            + keyIn("ecdsa.pub").substring(wire("ecdsa-sha2-nistp256").length())
            + wire("ssh:");

    assertThat(
            grades(
                commitClaiming(NEW_KEY, NEW_TYPE, "value"),
                commitClaiming(
                    wire("ssh-future-cert-v01@openssh.com", "its fields"), NEW_TYPE, "value"),
                commitClaiming(wire("ssh-dss", "\27", "\13", "\4", "\10"), "ssh-dss", "value"),
                commitClaiming(tokenKey, "webauthn-" + tokenType, "value")))
        .isEqualTo("EEEE");
    assertThat(grades(commitClaiming(wire("", "no type"), "", "value"))).isEqualTo("B");
  }

  @Test
  void aSignatureIsBadIfAnythingFollowsItsArmour() {
    String headers = headers("committer " + PERSON);
    String signature = sign("ed25519", headers + "\nText\n");
    String withText = commit(headers, signature + "More text");
    String twice =
        commit(headers + "gpgsig " + signature.strip().replace("\n", "\n ") + "\n", signature);

    assertThat(grades(commit(headers, signature), withText, twice)).isEqualTo("GBB");
  }

  @Test
  void theCriticalOptionsOfACertificateAreNotRead() throws IOException, GeneralSecurityException {
    KeyPair authority = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
    KeyPair user = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
    String authorityKey = wire("ssh-ed25519", publicBytes(authority));
    Files.writeString(
        directory.resolve("allowed"),
        "dev cert-authority ssh-ed25519 " + base64(authorityKey) + "\n");
    String headers = headers("committer " + PERSON);
    byte[] digest =
        MessageDigest.getInstance("SHA-512").digest((headers + "\nText\n").getBytes(ISO_8859_1));
    String signed = "SSHSIG" + wire("git", "", "sha512", new String(digest, ISO_8859_1));
    List<String> commits = new ArrayList<>();
    for (String options : List.of("", "no list of pairs")) {
      String serialAndUserType = "\0".repeat(8) + "\0\0\0\1";
      String validForEver = "\0".repeat(8) + "\377".repeat(8);
      String body =
          wire("ssh-ed25519-cert-v01@openssh.com", "nonce", publicBytes(user))
              + serialAndUserType
              + wire("id", wire("dev"))
              + validForEver
              + wire(options, "", "", authorityKey);
      String certificate = body + wire(wire("ssh-ed25519", signatureBy(authority, body)));
      commits.add(commitClaiming(certificate, "ssh-ed25519", signatureBy(user, signed)));
    }

    assertThat(
            repo.git("log", "--no-walk=unsorted", "--format=%G?", commits.get(0), commits.get(1)))
        .isEqualTo("G\nB");
    assertThat(grades(commits.get(0), commits.get(1))).isEqualTo("GG");
  }

  /** The X.509 form of an Ed25519 key ends with the 32 bytes that SSH uses. */
  private static String publicBytes(KeyPair pair) {
    byte[] encoded = pair.getPublic().getEncoded();
    return new String(encoded, encoded.length - 32, 32, ISO_8859_1);
  }

  private static String signatureBy(KeyPair pair, String bytes) throws GeneralSecurityException {
    Signature signer = Signature.getInstance("Ed25519");
    signer.initSign(pair.getPrivate());
    signer.update(bytes.getBytes(ISO_8859_1));
    return new String(signer.sign(), ISO_8859_1);
  }

  private void revoke(String content) throws IOException {
    repo.git("config", "gpg.ssh.revocationFile", "revoked");
    Files.writeString(directory.resolve("revoked"), content, ISO_8859_1);
  }

  @Test
  void aRevokedKeyOfAnUnknownTypeRevokesNoOther() throws IOException {
    String[] commits = {commitSignedBy("ed25519"), commitSignedBy("rsa")};
    revoke(
        sh("ssh-keygen -q -k -f list rsa.pub; cat list")
            + "\2"
            + wire(wire(NEW_KEY))
            + "\1"
            + wire(wire(NEW_KEY, "") + "\43" + wire(wire("some id"))));
    assertThat(grades(commits)).isEqualTo("GB");

    revoke(NEW_TYPE + " " + base64(NEW_KEY) + "\n" + sh("cat rsa.pub"));
    assertThat(grades(commits)).isEqualTo("GB");

    revoke("ssh-other " + base64(NEW_KEY) + "\n");
    assertThat(grades(commits)).as("the line states another type").isEqualTo("BB");
  }

  @Test
  void aBareCarriageReturnHidesNoRevokedKey() throws IOException {
    String[] commits = {commitSignedBy("ed25519"), commitSignedBy("rsa")};
    for (String before : List.of("# Lost keys", sh("cat ecdsa.pub").strip())) {
      revoke(before + "\r" + sh("cat rsa.pub").strip() + "\r");
      assertThat(grades(commits)).as(before).isEqualTo("GB");
    }
  }

  @Test
  void aJavaWithoutEllipticCurvesCannotTell() throws IOException {
    sh(
        "cp rsa certified; cp rsa.pub certified.pub; ssh-keygen -q -s ecdsa -I id -n dev certified.pub;"
            + " echo dev cert-authority $(cat ecdsa.pub) >> allowed; ssh-keygen -q -N '' -t ecdsa -f lost");
    String[] commits = {
      commitSignedBy("ed25519"),
      commitSignedBy("ecdsa"),
      commitSignedBy("certified-cert.pub"),
      commitSignedBy("rsa")
    };
    revoke(sh("cat lost.pub"));
    assertThat(grades(commits)).isEqualTo("GGGG");

    Provider curves = Security.getProvider("SunEC");
    int position = List.of(Security.getProviders()).indexOf(curves) + 1;
    Security.removeProvider(curves.getName());
    try (RefFilter refs = open()) {
      assertThat(grades(commits)).isEqualTo("EEEG");
      RefArray first = refs.revisions(commits[0]);
      assertThat(first.get(0).require(Fields.signature()).report()).contains("jdk.crypto.ec");
      assertThat(first.warnings()).isEmpty();
      revoke(sh("cat certified-cert.pub"));
      assertThat(grades(commits[3]))
          .as("revoked by a certificate that cannot be checked")
          .isEqualTo("B");
    } finally {
      Security.insertProviderAt(curves, position);
    }
  }

  @Test
  void theRangeOfEcdsasNumbersIsNotLeftToJava() throws IOException {
    List<String> numbers =
        List.of(BigInteger.ONE, BigInteger.ZERO, ORDER_OF_P256).stream()
            .map(number -> new String(number.toByteArray(), ISO_8859_1))
            .toList();
    StringBuilder grades = new StringBuilder();
    Provider gullible = new GullibleProvider();
    Security.insertProviderAt(gullible, 1);
    try {
      for (String r : numbers) {
        for (String s : numbers) {
          grades.append(
              grades(commitClaiming(keyIn("ecdsa.pub"), "ecdsa-sha2-nistp256", wire(r, s))));
        }
      }
    } finally {
      Security.removeProvider(gullible.getName());
    }
    assertThat(grades).as("only the pair in range reaches Java").hasToString("GBBBBBBBB");
  }

  /** Accepts every ECDSA signature. */
  private static final class GullibleProvider extends Provider {
    private static final long serialVersionUID = 1L;

    GullibleProvider() {
      super("Gullible", "1", "");
      putService(
          new Service(this, "Signature", "SHA256withECDSAinP1363Format", "unused", null, null) {
            @Override
            public Object newInstance(Object parameter) {
              return new GullibleVerifier();
            }
          });
    }
  }

  private static final class GullibleVerifier extends SignatureSpi {
    @Override
    protected boolean engineVerify(byte[] value) {
      return true;
    }

    @Override
    protected void engineInitVerify(PublicKey key) {}

    @Override
    protected void engineUpdate(byte next) {}

    @Override
    protected void engineUpdate(byte[] bytes, int from, int length) {}

    @Override
    protected void engineInitSign(PrivateKey key) {
      throw new UnsupportedOperationException();
    }

    @Override
    protected byte[] engineSign() {
      throw new UnsupportedOperationException();
    }

    @Override
    @SuppressWarnings("deprecation")
    protected void engineSetParameter(String name, Object value) {
      throw new InvalidParameterException(name);
    }

    @Override
    @SuppressWarnings("deprecation")
    protected Object engineGetParameter(String name) {
      throw new InvalidParameterException(name);
    }
  }
}
