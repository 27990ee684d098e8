package io.reffilter.core.signatures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.files.FileReads;
import io.reffilter.core.text.RawText;
import io.reffilter.core.values.CommitSignature;
import io.reffilter.core.values.CommitSignature.Grade;
import io.reffilter.core.values.CommitSignature.Trust;
import io.reffilter.core.work.Warnings;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.GpgConfig;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.SignatureVerifier;
import org.eclipse.jgit.lib.SignatureVerifiers;
import org.jspecify.annotations.Nullable;

/**
 * Grades SSH signatures. JGit checks the cryptography, certificates and revocation. It is not given
 * the allowed signers, which it reads otherwise than OpenSSH and caches for the whole JVM.
 */
final class SshVerifier {
  private final AllowedSigners signers;
  private final GpgConfig settings;
  // A verifier wants a repository only to resolve relative paths, and ours are absolute.
  private final Repository context =
      new InMemoryRepository(new DfsRepositoryDescription("signatures"));
  private @Nullable Path foreignFile;

  SshVerifier(Path signersFile, @Nullable Path revocationFile, Warnings warnings) {
    signers = new AllowedSigners(signersFile, warnings);
    Config config = new Config();
    if (revocationFile != null) {
      if (!FileReads.exists(revocationFile)) {
        warnings.skipped(
            revocationFile.toString(), "gpg.ssh.revocationFile names it, but it does not exist");
      } else if (revocationFile.getFileSystem().equals(FileSystems.getDefault())) {
        config.setString(
            "gpg", "ssh", "revocationFile", revocationFile.toAbsolutePath().toString());
      } else {
        foreignFile = revocationFile;
      }
    }
    settings = new GpgConfig(config);
  }

  CommitSignature grade(SignedObject signed, long time) throws IOException {
    if (foreignFile != null) {
      return Verdicts.uncheckable("JGit cannot read " + foreignFile + " on its file system");
    }
    SignatureVerifier verifier = SignatureVerifiers.get(GpgConfig.GpgFormat.SSH);
    if (verifier == null) {
      return Verdicts.uncheckable(
          "add org.eclipse.jgit.ssh.apache, 7.1 or later, to the dependencies");
    }
    SignatureVerifier.SignatureVerification found =
        verifier.verify(
            context,
            settings,
            signed.payload().getBytes(ISO_8859_1),
            signed.signature().getBytes(ISO_8859_1));
    // To JGit every signer is a stranger, and only a stranger's sound signature has unknown trust.
    if (!found.verified() && found.trustLevel() != SignatureVerifier.TrustLevel.UNKNOWN) {
      return Verdicts.bad(requireNonNullElse(found.message(), "incorrect signature"));
    }
    SshKey key = SshKey.ofSignature(signed.signature());
    String fingerprint = found.keyFingerprint();
    String by = " with " + key.label() + " key " + fingerprint + "\n";
    List<String> names = signers.namesOf(key, time);
    if (names.isEmpty()) {
      return new CommitSignature(
          Grade.UNKNOWN_VALIDITY,
          Trust.UNDEFINED,
          "",
          fingerprint,
          fingerprint,
          "",
          "Good \"git\" signature" + by + "No principal matched.\n");
    }
    for (String name : names) {
      if (signers.allows(name, key, time)) {
        String signer = RawText.decode(name);
        return new CommitSignature(
            Grade.GOOD,
            Trust.FULLY,
            signer,
            fingerprint,
            fingerprint,
            "",
            "Good \"git\" signature for " + signer + by);
      }
    }
    return Verdicts.bad("the allowed signers do not let this key sign for git");
  }
}
