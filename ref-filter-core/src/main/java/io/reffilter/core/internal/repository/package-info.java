/** Finds and opens a repository, and gives each query its view of it. */
@NullMarked
package io.reffilter.core.internal.repository;

import org.jspecify.annotations.NullMarked;
