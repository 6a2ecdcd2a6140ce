/** Exact counts made outside this heap: the Flink batch counter, and Gelly in its own JVM. */
@Internal
@NullMarked
package dev.triadic.pipeline.distributed;

import dev.triadic.graph.Internal;
import org.jspecify.annotations.NullMarked;
