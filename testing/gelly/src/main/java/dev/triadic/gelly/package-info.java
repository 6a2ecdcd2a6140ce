/** Gelly's own count, as a program. It shares no class with the rest of Triadic. */
@NullMarked
package dev.triadic.gelly;

import org.jspecify.annotations.NullMarked;
