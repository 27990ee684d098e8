package io.reffilter.core.internal.answers.signatures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.primitives.Longs;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.config.ConfiguredPaths;
import io.reffilter.core.internal.git.config.Environment;
import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.objects.GitObject;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.CommitSignature;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.ObjectType;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Grades the signatures of commits and tags as git does, without starting any program. */
public final class SignatureChecker {
  private static final Key<SignatureChecker> CHECKER = new Key<>();
  private static final String REVOCATION_FILE = "gpg.ssh.revocationFile";

  /** Git counts the seconds after an address as a date only if a zone follows them. */
  private static final Pattern DATE = Pattern.compile(">\\s*+(\\d++)\\s*+[+-]\\d");

  private final Environment environment;
  private final Warnings warnings;
  private final @Nullable Path signersFile;
  private final @Nullable Path revocationFile;

  /** The revocation file is set, but to a path that cannot be worked out here. */
  private final boolean revocationFileIsUnknown;

  // Each verifier is made, and reads its files, when the first signature of its kind is checked.
  private @Nullable SshVerifier ssh;
  private @Nullable GnuPgKeys keys;

  private SignatureChecker(LockedRepository repo) {
    environment = repo.options().environment();
    warnings = repo.warnings();
    GitConfig config = repo.config();
    Path workTree = repo.places().workTree();
    ConfiguredPaths paths = new ConfiguredPaths(environment, warnings);
    signersFile = paths.get(config, "gpg.ssh.allowedSignersFile", workTree);
    revocationFile = paths.get(config, REVOCATION_FILE, workTree);
    revocationFileIsUnknown = paths.isUnknown(config, REVOCATION_FILE);
  }

  /** The checker of this run. */
  public static SignatureChecker of(LockedRepository repo) {
    return repo.once(CHECKER, () -> new SignatureChecker(repo));
  }

  /** Checks a commit or an annotated tag. */
  public CommitSignature check(GitObject object) {
    SignedObject signed = SignedObject.of(object);
    GitText line = object.header(object.type() == ObjectType.TAG ? "tagger" : "committer");
    String person = line == null ? "" : line.toLatin1();
    // Git checks nothing, and calls the object unsigned, unless this line has an address.
    if (signed == null
        || person.indexOf('<') < 0
        || person.indexOf('<') > person.lastIndexOf('>')) {
      return KeylessGrades.UNSIGNED;
    }
    try {
      if (signed.signature().startsWith("-----BEGIN SSH SIGNATURE-----")) {
        return ofSsh(signed, person);
      }
      return signed.signature().startsWith("-----BEGIN PGP ")
          ? ofOpenPgp(signed)
          : KeylessGrades.uncheckable("it is neither SSH nor OpenPGP");
    } catch (RefFilterException e) {
      throw e;
    } catch (NoClassDefFoundError withoutBouncyCastle) {
      return KeylessGrades.uncheckable("add org.eclipse.jgit.gpg.bc to the dependencies");
    } catch (IOException | RuntimeException | LinkageError e) {
      return KeylessGrades.uncheckable(e.toString());
    }
  }

  private CommitSignature ofSsh(SignedObject signed, String person) {
    if (signersFile == null) {
      return KeylessGrades.uncheckable("gpg.ssh.allowedSignersFile is not set");
    }
    if (revocationFileIsUnknown) {
      return KeylessGrades.uncheckable("cannot tell which file " + REVOCATION_FILE + " names");
    }
    if (ssh == null) {
      ssh = new SshVerifier(signersFile, revocationFile, warnings);
    }
    Matcher date = DATE.matcher(person).region(person.lastIndexOf('>'), person.length());
    Long created = date.lookingAt() ? Longs.tryParse(date.group(1)) : Long.valueOf(0);
    if (created == null) {
      return KeylessGrades.uncheckable("its date is too large");
    }
    // For an object without a date, git checks the key's validity at the current time.
    return ssh.grade(signed, created > 0 ? created : Instant.now().getEpochSecond());
  }

  /** JGit's verifier is not used, because it has one GnuPG home directory for the whole JVM. */
  private CommitSignature ofOpenPgp(SignedObject signed) throws IOException {
    if (keys == null) {
      keys = new GnuPgKeys(environment.gnuPgHome());
    }
    return keys.grade(
        signed.payload().getBytes(ISO_8859_1), signed.signature().getBytes(ISO_8859_1));
  }
}
