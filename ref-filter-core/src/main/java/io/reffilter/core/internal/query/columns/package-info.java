/**
 * The columns behind the standard fields, and behind fields that load their values from outside.
 */
@NullMarked
package io.reffilter.core.internal.query.columns;

import org.jspecify.annotations.NullMarked;
