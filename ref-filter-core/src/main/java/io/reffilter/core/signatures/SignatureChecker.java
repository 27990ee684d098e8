package io.reffilter.core.signatures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.config.Environment;
import io.reffilter.core.config.GitConfig;
import io.reffilter.core.objects.GitObject;
import io.reffilter.core.values.CommitSignature;
import io.reffilter.core.work.Warnings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.GpgConfig;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.SignatureVerifier;
import org.eclipse.jgit.lib.SignatureVerifiers;
import org.jspecify.annotations.Nullable;

/** Turns the findings of JGit's verifiers into git's grades. No program is started. */
public final class SignatureChecker {
  private static final String ALLOWED_SIGNERS = "allowedSignersFile";
  private static final CommitSignature UNSIGNED =
      verdict(CommitSignature.Grade.UNSIGNED, CommitSignature.Trust.UNDEFINED, "");

  private final GpgConfig settings;
  private final boolean hasAllowedSigners;
  private final Repository context;
  private @Nullable GnuPgKeys keys;

  public SignatureChecker(
      GitConfig config, Environment environment, @Nullable Path workTree, Warnings warnings) {
    Function<String, Path> toPath =
        raw -> environment.expand(raw, requireNonNullElse(workTree, environment.directory()));
    Config ssh = new Config();
    for (String name : List.of(ALLOWED_SIGNERS, "revocationFile")) {
      String configured = config.get("gpg.ssh." + name);
      if (configured != null && Files.exists(toPath.apply(configured))) {
        ssh.setString("gpg", "ssh", name, toPath.apply(configured).toAbsolutePath().toString());
      }
    }
    hasAllowedSigners = config.get("gpg.ssh." + ALLOWED_SIGNERS) != null;
    settings = new GpgConfig(ssh);
    // A verifier wants a repository only to resolve relative paths, and ours are absolute.
    context = new InMemoryRepository(new DfsRepositoryDescription("signatures"));
  }

  private static CommitSignature verdict(
      CommitSignature.Grade grade, CommitSignature.Trust trust, String report) {
    return new CommitSignature(grade, trust, "", "", "", "", report);
  }

  private static CommitSignature uncheckable(String reason) {
    return verdict(
        CommitSignature.Grade.UNCHECKABLE,
        CommitSignature.Trust.UNDEFINED,
        "Can't check signature: " + reason + "\n");
  }

  public CommitSignature check(GitObject commit) {
    SignedCommit signed = SignedCommit.of(commit);
    if (signed == null) {
      return UNSIGNED;
    }
    byte[] signature = signed.signature().getBytes(ISO_8859_1);
    GpgConfig.GpgFormat format = SignatureVerifiers.getFormat(signature);
    if (format == null || format == GpgConfig.GpgFormat.X509) {
      return uncheckable("it is neither SSH nor OpenPGP");
    }
    boolean ssh = format == GpgConfig.GpgFormat.SSH;
    if (ssh && !hasAllowedSigners) {
      return uncheckable("gpg.ssh." + ALLOWED_SIGNERS + " is not set");
    }
    try {
      SignatureVerifier verifier = SignatureVerifiers.get(format);
      if (verifier == null) {
        return uncheckable(
            "add org.eclipse.jgit." + (ssh ? "ssh.apache" : "gpg.bc") + " to the dependencies");
      }
      byte[] payload = signed.payload().getBytes(ISO_8859_1);
      return ssh
          ? ofSsh(verifier.verify(context, settings, payload, signature), signed.signature())
          : ofOpenPgp(verifier, payload, signature);
    } catch (IOException | RuntimeException | LinkageError e) {
      return uncheckable(e.toString());
    }
  }

  private CommitSignature ofOpenPgp(SignatureVerifier verifier, byte[] payload, byte[] signature)
      throws IOException {
    // JGit's verifier is one per JVM, and its cache of keys is neither thread-safe nor ever
    // refreshed.
    synchronized (verifier) {
      if (keys == null) {
        verifier.clear();
        keys = new GnuPgKeys();
      }
      return keys.grade(verifier.verify(context, settings, payload, signature), signature);
    }
  }

  private static CommitSignature ofSsh(
      SignatureVerifier.SignatureVerification found, String armoured) {
    // A sound signature by a stranger is "not verified" to JGit, but it alone has unknown trust.
    if (!found.verified()
        && found.trustLevel() != SignatureVerifier.TrustLevel.UNKNOWN
        && !found.expired()) {
      return verdict(
          CommitSignature.Grade.BAD,
          CommitSignature.Trust.NEVER,
          "Could not verify signature.\nSignature verification failed: "
              + requireNonNullElse(found.message(), "incorrect signature")
              + "\n");
    }
    String key = found.keyFingerprint();
    String by = " with " + sshKeyType(armoured) + " key " + key + "\n";
    return found.verified()
        ? new CommitSignature(
            CommitSignature.Grade.GOOD,
            CommitSignature.Trust.FULLY,
            found.keyUser(),
            key,
            key,
            "",
            "Good \"git\" signature for " + found.keyUser() + by)
        : new CommitSignature(
            CommitSignature.Grade.UNKNOWN_VALIDITY,
            CommitSignature.Trust.UNDEFINED,
            "",
            key,
            key,
            "",
            "Good \"git\" signature" + by + "No principal matched.\n");
  }

  /**
   * OpenSSH's label for the key in a signature, whose type follows the magic, a version and two
   * lengths.
   */
  private static String sshKeyType(String armoured) {
    ByteBuffer blob =
        ByteBuffer.wrap(
            Base64.getMimeDecoder().decode(armoured.replaceAll("-----[A-Z ]+-----", "")));
    int lengthAt = "SSHSIG".length() + 2 * Integer.BYTES;
    String type =
        new String(blob.array(), lengthAt + Integer.BYTES, blob.getInt(lengthAt), US_ASCII);
    return (type.contains("ed25519") ? "ED25519" : type.contains("ecdsa") ? "ECDSA" : "RSA")
        + (type.startsWith("sk-") ? "-SK" : "")
        + (type.contains("-cert-") ? "-CERT" : "");
  }
}
