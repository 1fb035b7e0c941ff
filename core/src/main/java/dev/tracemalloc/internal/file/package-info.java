/**
 * Reads and writes snapshot files, and trusts nothing that it reads. It runs inside traced programs
 * too, and depends only on the snapshot model.
 */
@NullMarked
package dev.tracemalloc.internal.file;

import org.jspecify.annotations.NullMarked;
