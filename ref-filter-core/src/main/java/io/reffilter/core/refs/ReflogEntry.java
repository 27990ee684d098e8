package io.reffilter.core.refs;

import io.reffilter.core.values.GitId;

/** One move of a ref. The message is raw. */
public record ReflogEntry(GitId oldId, GitId newId, long epochSecond, String message) {}
