/**
 * Ranks the sites of snapshots and prints them as a table, plain text, JSON or CSV. It depends only
 * on the core, so the agent and the command line print the same reports.
 */
@NullMarked
package dev.tracemalloc.internal.report;

import org.jspecify.annotations.NullMarked;
