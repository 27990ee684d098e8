package io.reffilter.core.values;

/**
 * The result of checking a commit's signature. A text that does not apply is empty.
 *
 * <p>These cases differ from git:
 *
 * <ul>
 *   <li>An SSH signature by a host certificate, by a certificate outside its validity, or by a
 *       stranger's key that is revoked or meets a damaged revocation file: grade {@code B} (git:
 *       grade {@code U}).
 *   <li>An SSH signature with text after its closing line: grade {@code B} (git: grade {@code G}).
 *   <li>A commit with two {@code gpgsig} headers: grade {@code B} (git: the grade of the first).
 *   <li>An SSH certificate whose critical options are malformed: they are not read, so the grade
 *       can be {@code G} (git: grade {@code B}).
 *   <li>A binary revocation list with a signature or an extension section: grade {@code B} (git:
 *       depends on OpenSSH's version).
 *   <li>An SSH signature by DSA, by WebAuthn or by a type of key that we do not know: grade {@code
 *       E} (git: depends on OpenSSH's version).
 *   <li>A key of an unknown type in a revocation file of text: it revokes only itself (git: grade
 *       {@code B}, unless OpenSSH knows the type).
 *   <li>A bare carriage return in a revocation file: it ends a line (git: mostly part of a comment,
 *       which hides the keys after it).
 *   <li>An SSH signature without {@code gpg.ssh.allowedSignersFile}: grade {@code E} (git: an error
 *       message).
 *   <li>OpenPGP validity: as {@code trustdb.gpg} last recorded it (git: {@code gpg} may recompute
 *       it).
 *   <li>OpenPGP keys stored after a deleted one, with the Bouncy Castle 1.80 of JGit 7.2: grade
 *       {@code E} (git: found).
 * </ul>
 *
 * @param grade the verdict
 * @param trust how far the key is trusted
 * @param signer the SSH principal or the OpenPGP user id
 * @param key the SSH key's fingerprint or the OpenPGP key id
 * @param fingerprint the signing key's fingerprint
 * @param primaryKeyFingerprint the fingerprint of the OpenPGP primary key
 * @param report the verdict in words
 */
public record CommitSignature(
    Grade grade,
    Trust trust,
    String signer,
    String key,
    String fingerprint,
    String primaryKeyFingerprint,
    String report) {

  /** A verdict, with git's letter for it. */
  public enum Grade {
    /** {@code G}: good, from a trusted key. */
    GOOD('G'),
    /** {@code B}: does not match the commit. */
    BAD('B'),
    /** {@code U}: good, from a key of unknown validity. */
    UNKNOWN_VALIDITY('U'),
    /** {@code X}: good, but the signature has expired. */
    EXPIRED('X'),
    /** {@code Y}: good, from a key that has expired. */
    EXPIRED_KEY('Y'),
    /** {@code R}: good, from a key that is revoked. */
    REVOKED_KEY('R'),
    /** {@code E}: cannot be checked, because a key or a verifier is missing. */
    UNCHECKABLE('E'),
    /** {@code N}: the commit is not signed. */
    UNSIGNED('N');

    private final char letter;

    Grade(char letter) {
      this.letter = letter;
    }

    /** The letter that {@code %(signature:grade)} prints. */
    public char letter() {
      return letter;
    }
  }

  /** Git's trust levels, from the lowest. */
  public enum Trust {
    /** Nothing is known of the key. */
    UNDEFINED,
    /** The key is distrusted. */
    NEVER,
    /** The key is partly trusted. */
    MARGINAL,
    /** The key is trusted. */
    FULLY,
    /** The key is the user's own. */
    ULTIMATE
  }
}
