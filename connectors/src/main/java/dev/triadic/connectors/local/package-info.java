/** Passes records between a command and a Flink job in the same process. */
@Internal
@NullMarked
package dev.triadic.connectors.local;

import dev.triadic.graph.Internal;
import org.jspecify.annotations.NullMarked;
