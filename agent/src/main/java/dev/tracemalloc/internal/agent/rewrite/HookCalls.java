package dev.tracemalloc.internal.agent.rewrite;

import dev.tracemalloc.internal.agent.bridge.Bridge;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Writes calls of the hooks. */
final class HookCalls {
  static final String OBJECT = "Ljava/lang/Object;";
  static final String TAKES_OBJECT = "(" + OBJECT + ")V";
  static final String TAKES_OBJECT_AND_SITE = "(" + OBJECT + "I)V";
  static final String GIVES_TOKEN = "()" + OBJECT;

  private HookCalls() {}

  static void call(MethodVisitor code, String hook, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, Bridge.HOOKS, hook, descriptor, false);
  }

  static MethodInsnNode call(String hook, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, Bridge.HOOKS, hook, descriptor, false);
  }

  static AbstractInsnNode constant(int value) {
    return value <= Short.MAX_VALUE
        ? new IntInsnNode(Opcodes.SIPUSH, value)
        : new LdcInsnNode(value);
  }
}
