/** The Flink jobs: their wiring, their configuration, and control over a running one. */
@Internal
@NullMarked
package dev.triadic.pipeline.job;

import dev.triadic.graph.Internal;
import org.jspecify.annotations.NullMarked;
