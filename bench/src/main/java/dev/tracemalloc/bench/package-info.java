/**
 * The benchmarks. Each forks JVMs in turn, and prints ratios between runs that it made itself. They
 * use the built jar as a user would.
 */
@NullMarked
package dev.tracemalloc.bench;

import org.jspecify.annotations.NullMarked;
