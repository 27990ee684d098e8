/** What a query can throw. All of it is unchecked, because fields are computed lazily. */
@NullMarked
package io.reffilter.core.errors;

import org.jspecify.annotations.NullMarked;
