/** Finds the commits that resulted from squashing or rebasing a branch into another. */
@NullMarked
package io.reffilter.core.internal.answers.landing;

import org.jspecify.annotations.NullMarked;
