package io.reffilter.core.signatures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.config.ConfiguredPaths;
import io.reffilter.core.config.Environment;
import io.reffilter.core.config.GitConfig;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.objects.GitObject;
import io.reffilter.core.values.CommitSignature;
import io.reffilter.core.work.Warnings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Base64;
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
  private final Environment environment;
  private @Nullable Path foreignFile;
  private @Nullable GnuPgKeys keys;

  public SignatureChecker(
      GitConfig config, Environment environment, @Nullable Path workTree, Warnings warnings) {
    this.environment = environment;
    ConfiguredPaths paths = new ConfiguredPaths(environment, warnings);
    Path signers = paths.get(config, "gpg.ssh." + ALLOWED_SIGNERS, workTree);
    hasAllowedSigners = signers != null;
    Config ssh = new Config();
    setFile(ssh, ALLOWED_SIGNERS, signers, warnings);
    setFile(ssh, "revocationFile", paths.get(config, "gpg.ssh.revocationFile", workTree), warnings);
    settings = new GpgConfig(ssh);
    // A verifier wants a repository only to resolve relative paths, and ours are absolute.
    context = new InMemoryRepository(new DfsRepositoryDescription("signatures"));
  }

  private void setFile(Config ssh, String name, @Nullable Path file, Warnings warnings) {
    if (file == null) {
      return;
    }
    if (!FileReads.exists(file)) {
      warnings.skipped(file.toString(), "gpg.ssh." + name + " names it, but it does not exist");
    } else if (file.getFileSystem().equals(FileSystems.getDefault())) {
      ssh.setString("gpg", "ssh", name, file.toAbsolutePath().toString());
    } else {
      foreignFile = file;
    }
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
    if (ssh && foreignFile != null) {
      return uncheckable("JGit cannot read " + foreignFile + " on its file system");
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
          : ofOpenPgp(payload, signature);
    } catch (RefFilterException e) {
      throw e;
    } catch (IOException | RuntimeException | LinkageError e) {
      return uncheckable(e.toString());
    }
  }

  /** JGit's verifier knows only one home directory for the whole JVM, so it is not asked. */
  private CommitSignature ofOpenPgp(byte[] payload, byte[] signature) throws IOException {
    if (keys == null) {
      keys = new GnuPgKeys(environment.gnuPgHome());
    }
    return keys.grade(payload, signature);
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
