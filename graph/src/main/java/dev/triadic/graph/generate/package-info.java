/** Seeded synthetic graphs and event streams. */
@Internal
@NullMarked
package dev.triadic.graph.generate;

import dev.triadic.graph.Internal;
import org.jspecify.annotations.NullMarked;
