/** Finds the commits that resulted from squashing or rebasing a branch into another. */
package io.reffilter.core.internal.answers.landing;
