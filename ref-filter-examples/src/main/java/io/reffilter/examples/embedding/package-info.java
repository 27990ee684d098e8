/** Short programs that embed the library. */
@NullMarked
package io.reffilter.examples.embedding;

import org.jspecify.annotations.NullMarked;
