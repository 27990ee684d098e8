/** Raw strings, globs, dates and version orders. */
package io.reffilter.core.internal.base.text;
