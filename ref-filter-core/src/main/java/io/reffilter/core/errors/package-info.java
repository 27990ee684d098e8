/** The library's own exceptions. They are unchecked, because fields are computed lazily. */
@NullMarked
package io.reffilter.core.errors;

import org.jspecify.annotations.NullMarked;
