/** Checks the signatures of commits and tags: SSH with the JDK, and OpenPGP with Bouncy Castle. */
package io.reffilter.core.internal.answers.signatures;
