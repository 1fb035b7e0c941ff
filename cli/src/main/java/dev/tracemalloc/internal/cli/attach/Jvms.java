package dev.tracemalloc.internal.cli.attach;

import com.sun.tools.attach.VirtualMachine;
import com.sun.tools.attach.VirtualMachineDescriptor;
import java.util.SortedMap;
import java.util.TreeMap;

/** The other JVMs that announce themselves on this machine. */
public final class Jvms {
  private Jvms() {}

  /**
   * Returns each main class, jar or source file by pid. Arguments may hold secrets, and are cut.
   */
  public static SortedMap<Long, String> list() {
    requireAttachModule();
    SortedMap<Long, String> jvms = new TreeMap<>();
    for (VirtualMachineDescriptor jvm : VirtualMachine.list()) {
      String[] words = jvm.displayName().split(" ", 3);
      boolean source = words[0].startsWith("jdk.compiler/") && words.length > 1;
      jvms.put(Long.parseLong(jvm.id()), words[source ? 1 : 0]);
    }
    jvms.remove(ProcessHandle.current().pid());
    return jvms;
  }

  static void requireAttachModule() {
    if (ModuleLayer.boot().findModule("jdk.attach").isEmpty()) {
      throw new IllegalStateException(
          "this Java runtime lacks the module jdk.attach; run the command with a full JDK");
    }
  }
}
