/** Reads loose refs, {@code packed-refs} and reflog files; see gitrepository-layout(5). */
package io.reffilter.core.internal.disk.refs;
