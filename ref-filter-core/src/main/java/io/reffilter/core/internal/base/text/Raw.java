package io.reffilter.core.internal.base.text;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a string that holds git's bytes, one to a char. {@link RawText#encode} makes one from a
 * caller's text, and {@link RawText#decode} makes it fit to show. No tool checks the mark.
 */
@Documented
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.TYPE_USE)
public @interface Raw {}
