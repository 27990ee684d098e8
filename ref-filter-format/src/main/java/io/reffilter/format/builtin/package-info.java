/** The standard atoms, written against the same public types as anyone's. */
@NullMarked
package io.reffilter.format.builtin;

import org.jspecify.annotations.NullMarked;
