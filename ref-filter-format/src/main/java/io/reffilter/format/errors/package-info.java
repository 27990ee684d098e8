/** What parsing a format can throw. */
@NullMarked
package io.reffilter.format.errors;

import org.jspecify.annotations.NullMarked;
