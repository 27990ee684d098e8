/**
 * Lists, filters and sorts refs, and reads their typed fields. Start at {@link
 * io.reffilter.core.RefFilter}.
 */
@NullMarked
package io.reffilter.core;

import org.jspecify.annotations.NullMarked;
