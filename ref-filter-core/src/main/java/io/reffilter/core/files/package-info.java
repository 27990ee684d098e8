/** Read-only file access: mappings, change detection, and names in any encoding. */
@NullMarked
package io.reffilter.core.files;

import org.jspecify.annotations.NullMarked;
