/** The command line: one class per command, and the flags that commands share. */
@Internal
@NullMarked
package dev.triadic.pipeline.cli;

import dev.triadic.graph.Internal;
import org.jspecify.annotations.NullMarked;
