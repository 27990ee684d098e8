package io.reffilter.core.refs;

import io.reffilter.core.values.GitId;

/** One move of a ref. {@code who} is a person's line with its date; it and the message are raw. */
public record ReflogEntry(GitId oldId, GitId newId, long epochSecond, String who, String message) {}
