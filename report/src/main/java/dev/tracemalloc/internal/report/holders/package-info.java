/**
 * The report of what holds the memory, with the lines that allocated it. It reads snapshots that
 * have holders, and uses the shared parts of tables and JSON.
 */
@NullMarked
package dev.tracemalloc.internal.report.holders;

import org.jspecify.annotations.NullMarked;
