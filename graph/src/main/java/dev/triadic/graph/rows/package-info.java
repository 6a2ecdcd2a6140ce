/** A vertex's row and the figures derived from it, shared by the live and the static path. */
@Internal
@NullMarked
package dev.triadic.graph.rows;

import dev.triadic.graph.Internal;
import org.jspecify.annotations.NullMarked;
