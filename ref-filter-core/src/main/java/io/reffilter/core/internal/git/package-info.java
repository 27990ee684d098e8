/** What both backends give of a repository, and what they are told of a query. */
@NullMarked
package io.reffilter.core.internal.git;

import org.jspecify.annotations.NullMarked;
