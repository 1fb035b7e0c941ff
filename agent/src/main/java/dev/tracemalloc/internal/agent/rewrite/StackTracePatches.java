package dev.tracemalloc.internal.agent.rewrite;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Shows a hook each stack trace element that the JVM makes for a throwable, a walk or a thread. */
final class StackTracePatches {
  private static final String ELEMENT = "java/lang/StackTraceElement";
  private static final String THREAD = "java/lang/Thread";
  private static final String THREAD_INFO = "java/lang/management/ThreadInfo";
  private static final String HOOK = "elementsMade";

  private StackTracePatches() {}

  static boolean touch(String owner) {
    return owner.equals(ELEMENT) || owner.equals(THREAD) || owner.equals(THREAD_INFO);
  }

  static MethodVisitor patch(MethodVisitor next, String owner, String name) {
    if (owner.equals(ELEMENT) && name.equals("computeFormat")) {
      return new OnEntry(next, HOOK, HookCalls.TAKES_OBJECT);
    } else if ((owner.equals(THREAD)
            && (name.equals("getStackTrace") || name.equals("getAllStackTraces")))
        || (owner.equals(THREAD_INFO) && name.equals("initialize"))) {
      return new WholeTraces(next);
    }
    return next;
  }

  /** The traces of other threads come from the JVM in arrays. */
  private static final class WholeTraces extends MethodVisitor {
    WholeTraces(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
      if (name.equals("dumpThreads")) {
        report();
      }
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      if (opcode == Opcodes.PUTFIELD && name.equals("stackTrace")) {
        report();
      }
      super.visitFieldInsn(opcode, owner, name, descriptor);
    }

    private void report() {
      mv.visitInsn(Opcodes.DUP);
      HookCalls.call(mv, HOOK, HookCalls.TAKES_OBJECT);
    }
  }
}
