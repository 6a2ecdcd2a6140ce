/** Triadic's public Java API. Every other package is {@link dev.triadic.graph.Internal}. */
@NullMarked
package dev.triadic.graph;

import org.jspecify.annotations.NullMarked;
