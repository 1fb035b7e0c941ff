/**
 * What the classes of a dump are to a person: whose code they are, which are collections, and what
 * to call them. It depends on the object graph.
 */
@NullMarked
package dev.tracemalloc.internal.graph.code;

import org.jspecify.annotations.NullMarked;
