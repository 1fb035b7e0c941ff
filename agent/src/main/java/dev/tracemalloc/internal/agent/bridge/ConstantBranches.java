package dev.tracemalloc.internal.agent.bridge;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Takes out of a hook the code that its mode never runs. The compilers would drop it too, but C1
 * sizes a frame by the operand stacks of all that it inlines, and so would double the frames of an
 * idle program. It takes expanded stack maps, and leaves a method with a handler or a switch alone.
 */
final class ConstantBranches extends MethodNode {
  private static final int NONE = -1;

  private final MethodVisitor out;

  ConstantBranches(MethodVisitor out, int access, String name, String descriptor) {
    super(Opcodes.ASM9, access, name, descriptor, null, null);
    this.out = out;
  }

  @Override
  public void visitEnd() {
    if (tryCatchBlocks.isEmpty() && !hasSwitch()) {
      for (AbstractInsnNode instruction : instructions.toArray()) {
        if (instruction instanceof JumpInsnNode jump) {
          decide(jump);
        }
      }
      dropUnreached();
      dropIdleJumps();
    }
    accept(out);
  }

  private boolean hasSwitch() {
    for (AbstractInsnNode instruction : instructions) {
      int opcode = instruction.getOpcode();
      if (opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH) {
        return true;
      }
    }
    return false;
  }

  private void decide(JumpInsnNode jump) {
    int opcode = jump.getOpcode();
    boolean compares = opcode == Opcodes.IF_ICMPEQ || opcode == Opcodes.IF_ICMPNE;
    int last = valueOf(jump.getPrevious());
    if (last == NONE || !(compares || opcode == Opcodes.IFEQ || opcode == Opcodes.IFNE)) {
      return;
    }
    int other = compares ? valueOf(jump.getPrevious().getPrevious()) : 0;
    if (other == NONE) {
      return;
    }
    for (int operands = compares ? 2 : 1; operands > 0; operands--) {
      instructions.remove(jump.getPrevious());
    }
    if ((last == other) == (opcode == Opcodes.IFEQ || opcode == Opcodes.IF_ICMPEQ)) {
      jump.setOpcode(Opcodes.GOTO);
    } else {
      instructions.remove(jump);
    }
  }

  /** One pass does, since javac enters each loop at its top. */
  private void dropUnreached() {
    Set<LabelNode> targets = new HashSet<>();
    boolean reached = true;
    for (AbstractInsnNode instruction : instructions.toArray()) {
      reached |= instruction instanceof LabelNode label && targets.contains(label);
      int opcode = instruction.getOpcode();
      if (!reached) {
        instructions.remove(instruction);
      } else if (instruction instanceof JumpInsnNode jump) {
        targets.add(jump.label);
      }
      reached &=
          opcode != Opcodes.GOTO
              && opcode != Opcodes.ATHROW
              && (opcode < Opcodes.IRETURN || opcode > Opcodes.RETURN);
    }
  }

  private void dropIdleJumps() {
    FrameNode pending = null;
    for (AbstractInsnNode instruction : instructions.toArray()) {
      if (instruction.getOpcode() == Opcodes.GOTO
          && instruction instanceof JumpInsnNode jump
          && jump.label.equals(jump.getNext())) {
        instructions.remove(jump);
      } else if (instruction instanceof FrameNode frame) {
        // Two stack maps cannot share an offset, and the code relies on the later one.
        if (pending != null) {
          instructions.remove(pending);
        }
        pending = frame;
      } else if (instruction.getOpcode() >= 0) {
        pending = null;
      }
    }
  }

  private static int valueOf(@Nullable AbstractInsnNode instruction) {
    int opcode = instruction == null ? NONE : instruction.getOpcode();
    return opcode >= Opcodes.ICONST_0 && opcode <= Opcodes.ICONST_5
        ? opcode - Opcodes.ICONST_0
        : NONE;
  }
}
