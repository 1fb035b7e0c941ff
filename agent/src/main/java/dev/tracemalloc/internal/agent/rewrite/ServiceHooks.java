package dev.tracemalloc.internal.agent.rewrite;

import java.util.Set;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The methods of the JDK that tell the agent of a new thread, an uncaught error, an attach, JMX and
 * exit.
 */
final class ServiceHooks {
  private ServiceHooks() {}

  private static final Set<String> CLASSES =
      Set.of(
          "java/lang/Thread",
          "java/lang/VirtualThread",
          "java/lang/Shutdown",
          "jdk/internal/vm/VMSupport",
          "java/lang/management/ManagementFactory");

  static boolean touches(String owner) {
    return CLASSES.contains(owner);
  }

  static MethodVisitor patch(MethodVisitor next, String owner, String name) {
    if (name.equals("start") && owner.endsWith("Thread")) {
      return new OnEntry(next, "starting", "(Ljava/lang/Thread;)V");
    } else if (owner.equals("java/lang/Shutdown") && name.equals("runHooks")) {
      return new OnEntry(next, "exiting", "()V");
    } else if (owner.equals("java/lang/Thread") && name.equals("dispatchUncaughtException")) {
      return new MethodVisitor(Opcodes.ASM9, next) {
        @Override
        public void visitCode() {
          super.visitCode();
          super.visitVarInsn(Opcodes.ALOAD, 1);
          HookCalls.call(mv, "caught", HookCalls.TAKES_OBJECT);
        }
      };
    } else if (owner.equals("jdk/internal/vm/VMSupport")
        && name.equals("serializeAgentPropertiesToByteArray")) {
      return new OnResult(next, "getAgentProperties", "agentPropertiesRead");
    } else if (owner.equals("java/lang/management/ManagementFactory")
        && name.equals("getPlatformMBeanServer")) {
      return new MethodVisitor(Opcodes.ASM9, next) {
        @Override
        public void visitFieldInsn(int opcode, String type, String field, String descriptor) {
          super.visitFieldInsn(opcode, type, field, descriptor);
          // After the store, so that a logger which asks for the server does not make a second.
          if (opcode == Opcodes.PUTSTATIC && field.equals("platformMBeanServer")) {
            super.visitFieldInsn(Opcodes.GETSTATIC, type, field, descriptor);
            HookCalls.call(mv, "mbeanServerCreated", HookCalls.TAKES_OBJECT);
          }
        }
      };
    }
    return next;
  }

  /** Hands what one call returns to a hook. */
  private static final class OnResult extends MethodVisitor {
    private final String callee;
    private final String hook;

    OnResult(MethodVisitor next, String callee, String hook) {
      super(Opcodes.ASM9, next);
      this.callee = callee;
      this.hook = hook;
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
      if (name.equals(callee)) {
        super.visitInsn(Opcodes.DUP);
        HookCalls.call(mv, hook, HookCalls.TAKES_OBJECT);
      }
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      super.visitMaxs(maxStack + 1, maxLocals);
    }
  }
}
