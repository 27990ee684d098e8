package io.reffilter.core.refs;

import org.eclipse.jgit.lib.ObjectId;

/** One move of a ref. The message is raw. */
public record ReflogEntry(ObjectId oldId, ObjectId newId, long epochSecond, String message) {}
