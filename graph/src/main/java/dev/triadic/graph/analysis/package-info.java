/** Analyses of a compact graph. Each gives the same answer for a seed at any number of threads. */
@Internal
@NullMarked
package dev.triadic.graph.analysis;

import dev.triadic.graph.Internal;
import org.jspecify.annotations.NullMarked;
