package dev.tracemalloc;

/**
 * The size of the traced memory, in bytes.
 *
 * @param current what has not been collected yet
 * @param peak the most that was uncollected at one time
 */
public record TracedMemory(long current, long peak) {}
