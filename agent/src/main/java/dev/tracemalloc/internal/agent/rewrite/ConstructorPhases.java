package dev.tracemalloc.internal.agent.rewrite;

import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Says, for each instruction of a constructor, whether {@code this} is initialized. The verifier
 * needs a handler of its own for each phase, and allows none around the call between them.
 */
final class ConstructorPhases {
  enum Phase {
    /** Local 0 holds the uninitialized {@code this}. */
    BEFORE,

    /** The call of {@code super(...)} or {@code this(...)}. */
    CHAINING,

    /** Uninitialized, and not in local 0: no handler fits. */
    MOVED,

    AFTER
  }

  private final IdentityHashMap<AbstractInsnNode, Phase> phases = new IdentityHashMap<>();

  ConstructorPhases(String owner, MethodNode method) {
    if (method.name.equals("<init>") && !owner.equals("java/lang/Object")) {
      if (hasStackMaps(method)) {
        followTypes(owner, method);
      } else {
        followOrder(method);
      }
    }
  }

  Phase at(AbstractInsnNode instruction) {
    return phases.getOrDefault(instruction, Phase.AFTER);
  }

  /** Code that never branches needs no stack map, and so lacks none. */
  private static boolean hasStackMaps(MethodNode method) {
    boolean branches = !method.tryCatchBlocks.isEmpty();
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof FrameNode) {
        return true;
      }
      branches |=
          instruction instanceof JumpInsnNode
              || instruction instanceof TableSwitchInsnNode
              || instruction instanceof LookupSwitchInsnNode;
    }
    return !branches;
  }

  private void followTypes(String owner, MethodNode method) {
    AnalyzerAdapter types = new AnalyzerAdapter(owner, method.access, "<init>", method.desc, null);
    boolean uninitialized = true;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof FrameNode frame) {
        uninitialized = frame.local.contains(Opcodes.UNINITIALIZED_THIS);
      }
      boolean chains = uninitialized && chains(instruction, types.stack);
      boolean inPlace = holdsThis(types.locals);
      if (uninitialized) {
        instruction.accept(types);
        inPlace &= types.locals == null || holdsThis(types.locals);
        phases.put(instruction, chains ? Phase.CHAINING : inPlace ? Phase.BEFORE : Phase.MOVED);
      }
      uninitialized &= !chains;
    }
    method.instructions.resetLabels();
  }

  private void followOrder(MethodNode method) {
    PendingNews news = new PendingNews();
    boolean chained = false;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction.getOpcode() == Opcodes.NEW) {
        news.push(((TypeInsnNode) instruction).desc, 0);
      } else if (instruction instanceof MethodInsnNode call
          && call.name.equals("<init>")
          && news.pop(call.owner) == PendingNews.NONE) {
        phases.put(instruction, Phase.CHAINING);
        chained = true;
        continue;
      }
      if (!chained) {
        phases.put(instruction, Phase.BEFORE);
      }
    }
  }

  private static boolean holdsThis(@Nullable List<Object> locals) {
    return locals != null && !locals.isEmpty() && Opcodes.UNINITIALIZED_THIS.equals(locals.get(0));
  }

  private static boolean chains(AbstractInsnNode instruction, @Nullable List<Object> stack) {
    if (stack != null && instruction instanceof MethodInsnNode call && call.name.equals("<init>")) {
      int slots = org.objectweb.asm.Type.getArgumentsAndReturnSizes(call.desc) >> 2;
      return Opcodes.UNINITIALIZED_THIS.equals(stack.get(stack.size() - slots));
    }
    return false;
  }
}
