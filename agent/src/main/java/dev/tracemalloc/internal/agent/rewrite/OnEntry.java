package dev.tracemalloc.internal.agent.rewrite;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Calls a hook first, with {@code this} or a parameter if it takes an argument. */
final class OnEntry extends MethodVisitor {
  private final String hook;
  private final String descriptor;
  private final int local;

  OnEntry(MethodVisitor next, String hook, String descriptor) {
    this(next, hook, descriptor, 0);
  }

  OnEntry(MethodVisitor next, String hook, String descriptor, int local) {
    super(Opcodes.ASM9, next);
    this.local = local;
    this.hook = hook;
    this.descriptor = descriptor;
  }

  @Override
  public void visitCode() {
    super.visitCode();
    if (!descriptor.startsWith("()")) {
      super.visitVarInsn(Opcodes.ALOAD, local);
    }
    HookCalls.call(mv, hook, descriptor);
  }
}
