/** Finds and applies a repository's mailmap, which corrects names and addresses. */
package io.reffilter.core.internal.answers.mailmap;
