/** The static counter: intersection kernels, and the schemes that share their work out. */
@Internal
@NullMarked
package dev.triadic.graph.count;

import dev.triadic.graph.Internal;
import org.jspecify.annotations.NullMarked;
