/** The backend that reads a repository on disk, and finds it from a directory. */
package io.reffilter.core.internal.disk;
