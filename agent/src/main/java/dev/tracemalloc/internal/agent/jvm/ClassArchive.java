package dev.tracemalloc.internal.agent.jvm;

import jdk.internal.misc.CDS;

/** The JVM's class data sharing, and its ahead-of-time cache. */
public final class ClassArchive {
  private ClassArchive() {}

  /**
   * Whether the JVM will write an archive at exit or on request. It then dies of a segmentation
   * fault if classes of the JDK were retransformed. The entry point asks before anything else.
   */
  public static boolean isBeingWritten() {
    return CDS.isDumpingArchive();
  }
}
