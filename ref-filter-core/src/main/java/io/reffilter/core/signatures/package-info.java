/**
 * Checks commits' and tags' signatures through JGit's verifiers, which are optional dependencies.
 */
@NullMarked
package io.reffilter.core.signatures;

import org.jspecify.annotations.NullMarked;
