/** Decides which branches may be deleted, and tells from the reflogs when each was last used. */
package io.reffilter.core.internal.answers.cleanup;
