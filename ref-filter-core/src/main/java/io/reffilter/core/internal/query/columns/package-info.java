/**
 * The columns behind the standard fields, and behind fields that load their values from outside.
 */
package io.reffilter.core.internal.query.columns;
