/** The HTTP API and the live page, fed by the output topics. */
@Internal
@NullMarked
package dev.triadic.pipeline.http;

import dev.triadic.graph.Internal;
import org.jspecify.annotations.NullMarked;
