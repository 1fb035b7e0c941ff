/**
 * Turns what Flight Recorder and async-profiler record into snapshots, with warnings of what each
 * source cannot know. It depends on the model, internal.facts, internal.text and, only while it
 * reads a recording, on the module jdk.jfr.
 */
@NullMarked
package dev.tracemalloc.internal.recordings;

import org.jspecify.annotations.NullMarked;
