/** Finds and applies a repository's mailmap, which corrects names and addresses. */
@NullMarked
package io.reffilter.core.internal.answers.mailmap;

import org.jspecify.annotations.NullMarked;
