/** Graphs as compressed sparse rows, and their parallel builders. */
@Internal
@NullMarked
package dev.triadic.graph.csr;

import dev.triadic.graph.Internal;
import org.jspecify.annotations.NullMarked;
