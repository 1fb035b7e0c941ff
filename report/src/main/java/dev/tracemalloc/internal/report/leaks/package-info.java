/**
 * Finds the sites that keep growing over a series of snapshots, and prints them. It builds on the
 * other reports, and knows no agent.
 */
@NullMarked
package dev.tracemalloc.internal.report.leaks;

import org.jspecify.annotations.NullMarked;
