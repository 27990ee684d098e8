/**
 * Git's format strings and sort keys, with atoms of your own. Start at {@link
 * io.reffilter.format.RefFormat}.
 */
@NullMarked
package io.reffilter.format;

import org.jspecify.annotations.NullMarked;
