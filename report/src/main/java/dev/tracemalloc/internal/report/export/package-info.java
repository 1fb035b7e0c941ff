/**
 * Writes snapshots in the formats of other tools. It depends on the core and on the report package.
 */
@NullMarked
package dev.tracemalloc.internal.report.export;

import org.jspecify.annotations.NullMarked;
