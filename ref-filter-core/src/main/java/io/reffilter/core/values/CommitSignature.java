package io.reffilter.core.values;

/**
 * The result of checking a commit's signature. A text that does not apply is empty.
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
