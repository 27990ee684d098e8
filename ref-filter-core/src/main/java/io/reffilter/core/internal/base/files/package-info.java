/**
 * All of the library's file access, on any {@code java.nio} file system. {@link
 * io.reffilter.core.internal.base.files.FileReads} has the basic reads. The other classes keep
 * content between queries, keyed by the file's stamp and within a budget.
 */
package io.reffilter.core.internal.base.files;
