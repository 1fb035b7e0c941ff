package dev.tracemalloc.internal.agent.rewrite;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Calls a hook first, with {@code this} if it takes an argument. */
final class OnEntry extends MethodVisitor {
  private final String hook;
  private final String descriptor;

  OnEntry(MethodVisitor next, String hook, String descriptor) {
    super(Opcodes.ASM9, next);
    this.hook = hook;
    this.descriptor = descriptor;
  }

  @Override
  public void visitCode() {
    super.visitCode();
    if (!descriptor.startsWith("()")) {
      super.visitVarInsn(Opcodes.ALOAD, 0);
    }
    HookCalls.call(mv, hook, descriptor);
  }
}
