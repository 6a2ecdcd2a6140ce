/** Edge events, the readers of graph files, and the writer of per-vertex rows. */
@Internal
@NullMarked
package dev.triadic.graph.io;

import dev.triadic.graph.Internal;
import org.jspecify.annotations.NullMarked;
