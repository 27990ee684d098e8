/** What an atom is made of. The built-in atoms use nothing else. */
@NullMarked
package io.reffilter.format.atoms;

import org.jspecify.annotations.NullMarked;
