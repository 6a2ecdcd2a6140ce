/** Benchmarks beside other tools. */
@Internal
@NullMarked
package dev.triadic.testing.bench;

import dev.triadic.graph.Internal;
import org.jspecify.annotations.NullMarked;
