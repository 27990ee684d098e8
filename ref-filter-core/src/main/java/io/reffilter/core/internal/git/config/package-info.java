/** Configuration as git reads it. */
@NullMarked
package io.reffilter.core.internal.git.config;

import org.jspecify.annotations.NullMarked;
