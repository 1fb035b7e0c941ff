package dev.tracemalloc.internal.agent.rewrite;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The methods of the JDK that tell the agent of an attach, of JMX and of an uncaught error. */
final class ServiceHooks {
  private ServiceHooks() {}

  static MethodVisitor patch(MethodVisitor next, String owner, String name) {
    if (owner.equals("java/lang/Thread") && name.equals("dispatchUncaughtException")) {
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
