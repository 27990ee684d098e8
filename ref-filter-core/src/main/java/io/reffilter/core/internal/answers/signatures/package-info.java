/** Checks the signatures of commits and tags: SSH with the JDK, and OpenPGP with Bouncy Castle. */
@NullMarked
package io.reffilter.core.internal.answers.signatures;

import org.jspecify.annotations.NullMarked;
