package io.reffilter.core.internal.answers.signatures;

import io.reffilter.core.values.CommitSignature;
import io.reffilter.core.values.CommitSignature.Grade;
import io.reffilter.core.values.CommitSignature.Trust;

/** The results of a signature check that identify no key. */
final class KeylessGrades {
  static final CommitSignature UNSIGNED = of(Grade.UNSIGNED, Trust.UNDEFINED, "");

  private KeylessGrades() {}

  static CommitSignature uncheckable(String reason) {
    return of(Grade.UNCHECKABLE, Trust.UNDEFINED, "Can't check signature: " + reason + "\n");
  }

  static CommitSignature bad(String reason) {
    return of(
        Grade.BAD,
        Trust.NEVER,
        "Could not verify signature.\nSignature verification failed: " + reason + "\n");
  }

  private static CommitSignature of(Grade grade, Trust trust, String report) {
    return new CommitSignature(grade, trust, "", "", "", "", report);
  }
}
