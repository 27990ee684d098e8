/** How the value of a field prints, sorts and appears in JSON. */
package io.reffilter.core.internal.query.values;
