package dev.tracemalloc.internal.agent.rewrite;

import dev.tracemalloc.internal.agent.record.CodeSites;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Reports the allocations that never reach the constructor of {@code Object}: arrays, clones and
 * the results of intrinsics. It adds no branch and no local variable, so stack maps stay as they
 * are.
 */
final class AllocationHooks extends MethodVisitor {
  private final String owner;
  private final CodeSites.@Nullable Method jdkMethod;
  private final PendingNews news = new PendingNews();
  private int line;
  private int extraStack;

  /** With a {@code jdkMethod} it names each line too, for threads that run no application code. */
  AllocationHooks(MethodVisitor next, String owner, CodeSites.@Nullable Method jdkMethod) {
    super(Opcodes.ASM9, next);
    this.owner = owner;
    this.jdkMethod = jdkMethod;
  }

  @Override
  public void visitLineNumber(int number, Label start) {
    line = number;
    super.visitLineNumber(number, start);
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    super.visitIntInsn(opcode, operand);
    if (opcode == Opcodes.NEWARRAY) {
      reportResult();
    }
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    super.visitTypeInsn(opcode, type);
    if (opcode == Opcodes.ANEWARRAY) {
      reportResult();
    } else if (opcode == Opcodes.NEW) {
      news.push(type, line);
    }
  }

  @Override
  public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
    super.visitMultiANewArrayInsn(descriptor, dimensions);
    reportNested();
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    if (jdkMethod != null && bootstrap.getOwner().endsWith("/LambdaMetafactory")) {
      mark(CodeSites.add(jdkMethod, line, null));
    }
    super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String target, String name, String descriptor, boolean isInterface) {
    boolean clones = Intrinsics.clones(opcode, name, descriptor);
    boolean clonesObject = clones && !target.startsWith("[");
    int newLine = name.equals("<init>") ? news.pop(target) : PendingNews.NONE;
    if (clonesObject) {
      mv.visitInsn(Opcodes.DUP);
    } else if (jdkMethod != null && newLine != PendingNews.NONE) {
      mark(CodeSites.add(jdkMethod, newLine, target.replace('/', '.')));
    } else if (Intrinsics.multipliesIntoArray(owner, target, name)) {
      // The caller is multiplyToLen(x, xlen, y, ylen, z), and z is on top of the stack.
      need(2);
      mv.visitVarInsn(Opcodes.ILOAD, 1);
      mv.visitVarInsn(Opcodes.ILOAD, 3);
      mv.visitInsn(Opcodes.IADD);
      pushSite();
      HookCalls.call(mv, "ensureInts", "([III)[I");
    }

    super.visitMethodInsn(opcode, target, name, descriptor, isInterface);

    if (clonesObject) {
      reportClone(opcode == Opcodes.INVOKESPECIAL && !target.equals(owner));
    } else if (clones
        || Intrinsics.isReplaced(target, name, descriptor)
        || Intrinsics.isNative(owner, target, name)) {
      reportResult();
    } else if (Intrinsics.makesNestedArrays(target, name)) {
      reportNested();
    } else if (Intrinsics.boxes(target, name, descriptor)) {
      need(1);
      mv.visitInsn(Opcodes.DUP);
      HookCalls.call(mv, "keep", HookCalls.TAKES_OBJECT);
    } else if (Intrinsics.startsConcatenation(target, name)) {
      mv.visitInsn(Opcodes.ACONST_NULL);
      HookCalls.call(mv, "keep", HookCalls.TAKES_OBJECT);
    }
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(maxStack + extraStack, maxLocals);
  }

  /** Makes room for this many more operands. */
  private void need(int operands) {
    extraStack = Math.max(extraStack, operands);
  }

  private void reportResult() {
    need(jdkMethod == null ? 1 : 2);
    mv.visitInsn(Opcodes.DUP);
    if (jdkMethod == null) {
      HookCalls.call(mv, "allocated", HookCalls.TAKES_OBJECT);
    } else {
      pushSite();
      HookCalls.call(mv, "allocated", HookCalls.TAKES_OBJECT_AND_SITE);
    }
  }

  private void reportNested() {
    need(2);
    mv.visitInsn(Opcodes.DUP);
    pushSite();
    HookCalls.call(mv, "allocatedNested", HookCalls.TAKES_OBJECT_AND_SITE);
  }

  private void reportClone(boolean ofSuperclass) {
    need(4);
    mv.visitInsn(Opcodes.DUP_X1);
    if (ofSuperclass) {
      mv.visitLdcInsn(owner.replace('/', '.'));
    } else {
      mv.visitInsn(Opcodes.ACONST_NULL);
    }
    pushSite();
    HookCalls.call(mv, "cloned", "(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/String;I)V");
  }

  private void mark(int site) {
    need(1);
    HookCalls.constant(site).accept(mv);
    HookCalls.call(mv, "mark", "(I)V");
  }

  private void pushSite() {
    HookCalls.constant(jdkMethod == null ? 0 : CodeSites.add(jdkMethod, line, null)).accept(mv);
  }
}
