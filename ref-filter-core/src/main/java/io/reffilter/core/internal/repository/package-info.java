/** An open repository, its caches, and one run of a query on it. */
package io.reffilter.core.internal.repository;
