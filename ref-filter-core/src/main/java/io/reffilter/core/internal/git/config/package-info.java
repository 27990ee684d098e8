/** Configuration, as git-config(1) describes it. */
package io.reffilter.core.internal.git.config;
