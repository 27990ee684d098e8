/** Configuration as git reads it. */
@NullMarked
package io.reffilter.core.config;

import org.jspecify.annotations.NullMarked;
