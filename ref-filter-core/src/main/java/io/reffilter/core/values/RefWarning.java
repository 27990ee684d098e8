package io.reffilter.core.values;

/**
 * Something that a query skipped or worked around.
 *
 * @param subject the ref, revision or file concerned
 * @param message a whole sentence, which names the subject and the cause
 */
public record RefWarning(String subject, String message) {}
