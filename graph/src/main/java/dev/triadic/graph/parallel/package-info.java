/** Threads, prefix sums and ranges of equal work. */
@Internal
@NullMarked
package dev.triadic.graph.parallel;

import dev.triadic.graph.Internal;
import org.jspecify.annotations.NullMarked;
