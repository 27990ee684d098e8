/** Reads and parses objects: headers, people, messages, trailers and short ids. */
@NullMarked
package io.reffilter.core.internal.git.objects;

import org.jspecify.annotations.NullMarked;
