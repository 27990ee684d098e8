/** The backend that reads any {@code Repository} through JGit: its refs, objects and graph. */
package io.reffilter.core.internal.jgit;
