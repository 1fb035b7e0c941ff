package dev.tracemalloc;

/**
 * The memory of a whole process, in bytes. A value that is unknown is -1.
 *
 * @param rss the resident set size
 * @param vms the virtual memory size
 * @param heapUsed the Java heap in use, traced or not
 */
public record ProcessMemory(long rss, long vms, long heapUsed) {
  /** Nothing is known. */
  public static final ProcessMemory UNKNOWN = new ProcessMemory(-1, -1, -1);
}
