/** The typed values of fields. All are immutable and thread-safe. */
@NullMarked
package io.reffilter.core.values;

import org.jspecify.annotations.NullMarked;
