/** The {@code ref-filter} command. It uses the public API alone. */
@NullMarked
package io.reffilter.examples.cli;

import org.jspecify.annotations.NullMarked;
