/** How the operands of a condition compare. */
@NullMarked
package io.reffilter.format.condition;

import org.jspecify.annotations.NullMarked;
