/** Reads and parses objects: headers, people, messages, trailers and short ids. */
package io.reffilter.core.internal.git.objects;
