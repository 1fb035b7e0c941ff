/**
 * Reads heap dumps for the commands, in a second JVM where this one's heap is too small. It depends
 * on the analyser, and on no command.
 */
@NullMarked
package dev.tracemalloc.internal.cli.dumps;

import org.jspecify.annotations.NullMarked;
