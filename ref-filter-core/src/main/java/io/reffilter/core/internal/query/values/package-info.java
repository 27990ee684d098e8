/** How the value of a field prints, sorts and appears in JSON. */
@NullMarked
package io.reffilter.core.internal.query.values;

import org.jspecify.annotations.NullMarked;
