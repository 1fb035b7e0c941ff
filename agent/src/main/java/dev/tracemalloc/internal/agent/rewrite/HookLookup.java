package dev.tracemalloc.internal.agent.rewrite;

import dev.tracemalloc.internal.agent.bridge.Bridge;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Makes {@code loadClass(String)} answer for the hook class before the loader's own code runs. A
 * loader that admits only listed classes would refuse it, and so break every class that it defines.
 */
final class HookLookup extends MethodVisitor {
  private static final String STRING = "java/lang/String";

  private final String owner;
  private final boolean writeStackMaps;

  HookLookup(MethodVisitor next, String owner, boolean writeStackMaps) {
    super(Opcodes.ASM9, next);
    this.owner = owner;
    this.writeStackMaps = writeStackMaps;
  }

  @Override
  public void visitCode() {
    super.visitCode();
    Label other = new Label();
    mv.visitLdcInsn(Bridge.HOOKS.replace('/', '.'));
    mv.visitVarInsn(Opcodes.ALOAD, 1);
    mv.visitMethodInsn(Opcodes.INVOKEVIRTUAL, STRING, "equals", "(Ljava/lang/Object;)Z", false);
    mv.visitJumpInsn(Opcodes.IFEQ, other);
    // This asks the loader that defined this class, and so in the end the boot loader.
    mv.visitVarInsn(Opcodes.ALOAD, 1);
    mv.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        "java/lang/Class",
        "forName",
        "(Ljava/lang/String;)Ljava/lang/Class;",
        false);
    mv.visitInsn(Opcodes.ARETURN);
    mv.visitLabel(other);
    if (writeStackMaps) {
      mv.visitFrame(Opcodes.F_NEW, 2, new Object[] {owner, STRING}, 0, new Object[0]);
    }
    // The method's own code may begin with a stack map too.
    mv.visitInsn(Opcodes.NOP);
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(Math.max(maxStack, 2), maxLocals);
  }
}
