/** What both backends give of a repository, and what they are told of a query. */
package io.reffilter.core.internal.git;
