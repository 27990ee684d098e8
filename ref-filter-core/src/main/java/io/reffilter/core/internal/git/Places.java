package io.reffilter.core.internal.git;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a repository lies.
 *
 * @param gitDir null if the repository has none on disk
 * @param commonDir the directory that all worktrees share; null if JGit reads the repository
 */
public record Places(
    @Nullable Path gitDir, @Nullable Path commonDir, @Nullable Path workTree, boolean isBare) {}
