package dev.tracemalloc.internal.agent.rewrite;

import java.util.List;
import org.objectweb.asm.MethodVisitor;

/** The changes to single classes of the JDK. They work with the allocation hooks or without. */
final class JdkPatches {
  private static final String LAUNCHER = "com/sun/tools/javac/launcher/MemoryContext";

  private JdkPatches() {}

  /** Whether a class, by its internal name, gets any. */
  static boolean touch(String owner) {
    return ServiceHooks.touches(owner)
        || EventPatches.touches(owner)
        || NativePatches.touches(owner)
        || ErrorHandlers.hidesErrors(owner)
        || owner.equals(LAUNCHER);
  }

  static MethodVisitor patch(MethodVisitor next, String owner, String name, String descriptor) {
    MethodVisitor out = ServiceHooks.touches(owner) ? ServiceHooks.patch(next, owner, name) : next;
    out = EventPatches.touches(owner) ? EventPatches.patch(out, owner, name, descriptor) : out;
    return NativePatches.touches(owner) ? NativePatches.patch(out, owner, name, descriptor) : out;
  }

  /** The source launcher compiles further files as they are needed, which is not the program. */
  static List<Bracket> bracketsFor(String owner, String name) {
    return owner.equals(LAUNCHER) && name.equals("compileJavaFileByName")
        ? List.of(Bracket.MUTE)
        : List.of();
  }
}
