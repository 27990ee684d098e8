package io.reffilter.core.signatures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.reffilter.core.config.ConfiguredPaths;
import io.reffilter.core.config.Environment;
import io.reffilter.core.config.GitConfig;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.objects.GitObject;
import io.reffilter.core.values.CommitSignature;
import io.reffilter.core.work.Warnings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.eclipse.jgit.lib.GpgConfig;
import org.eclipse.jgit.lib.SignatureVerifiers;
import org.jspecify.annotations.Nullable;

/** Gives the signatures of commits and tags git's grades. No program is started. */
public final class SignatureChecker {
  private final Environment environment;
  private final Warnings warnings;
  private final @Nullable Path signersFile;
  private final @Nullable Path revocationFile;
  // Made on first use, as each needs classes that may be absent.
  private @Nullable SshVerifier ssh;
  private @Nullable GnuPgKeys keys;

  public SignatureChecker(
      GitConfig config, Environment environment, @Nullable Path workTree, Warnings warnings) {
    this.environment = environment;
    this.warnings = warnings;
    ConfiguredPaths paths = new ConfiguredPaths(environment, warnings);
    signersFile = paths.get(config, "gpg.ssh.allowedSignersFile", workTree);
    revocationFile = paths.get(config, "gpg.ssh.revocationFile", workTree);
  }

  /** Checks a commit or an annotated tag. */
  public CommitSignature check(GitObject object) {
    SignedObject signed = SignedObject.of(object);
    if (signed == null) {
      return Verdicts.UNSIGNED;
    }
    GpgConfig.GpgFormat format;
    try {
      format = SignatureVerifiers.getFormat(signed.signature().getBytes(ISO_8859_1));
    } catch (LinkageError olderJGit) {
      return Verdicts.uncheckable("it needs JGit 7.1 or later");
    }
    if (format == null || format == GpgConfig.GpgFormat.X509) {
      return Verdicts.uncheckable("it is neither SSH nor OpenPGP");
    }
    try {
      return format == GpgConfig.GpgFormat.OPENPGP
          ? ofOpenPgp(signed)
          : ofSsh(signed, object.creationTime());
    } catch (RefFilterException e) {
      throw e;
    } catch (IOException | RuntimeException | LinkageError e) {
      return Verdicts.uncheckable(e.toString());
    }
  }

  private CommitSignature ofSsh(SignedObject signed, long created) throws IOException {
    if (signersFile == null) {
      return Verdicts.uncheckable("gpg.ssh.allowedSignersFile is not set");
    }
    if (ssh == null) {
      ssh = new SshVerifier(signersFile, revocationFile, warnings);
    }
    // Git judges an object without a date as of now.
    return ssh.grade(signed, created > 0 ? created : Instant.now().getEpochSecond());
  }

  /** JGit's verifier knows only one home directory for the whole JVM, so it is not asked. */
  private CommitSignature ofOpenPgp(SignedObject signed) throws IOException {
    if (SignatureVerifiers.get(GpgConfig.GpgFormat.OPENPGP) == null) {
      return Verdicts.uncheckable("add org.eclipse.jgit.gpg.bc to the dependencies");
    }
    if (keys == null) {
      keys = new GnuPgKeys(environment.gnuPgHome());
    }
    return keys.grade(
        signed.payload().getBytes(ISO_8859_1), signed.signature().getBytes(ISO_8859_1));
  }
}
