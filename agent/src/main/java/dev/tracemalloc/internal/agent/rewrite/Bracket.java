package dev.tracemalloc.internal.agent.rewrite;

import dev.tracemalloc.internal.agent.rewrite.ConstructorPhases.Phase;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Makes a method call one hook on entry, keep the token that it returns in a new local variable,
 * and hand that to another hook on every way out. The method's stack maps must be expanded.
 */
final class Bracket {
  /** The token starts as null, and the method takes a frame when it first stores a site. */
  static final Bracket FRAME = new Bracket(null, "exit", "unwind");

  /** For a method that stores no sites. */
  static final Bracket GAP = new Bracket("enter", "exit", "unwind");

  static final Bracket LOADING = new Bracket("enterLoading", "exitLoading", "exitLoading");
  static final Bracket MUTE = new Bracket("mute", "unmute", "unmute");
  static final Bracket MUTE_IF_TRACING = new Bracket("muteIfTracing", "unmute", "unmute");

  /** For methods whose first argument is a class name. */
  static final Bracket MUTE_IF_TRACER = new Bracket("muteIfTracer", "unmute", "unmute");

  /** For methods that run {@code this} as work that was handed over. */
  static final Bracket WORK = new Bracket("beginWork", "endWork", "endWork");

  /** The operands that a method with brackets may need: a token, and a site. */
  static final int EXTRA_STACK = 2;

  private final @Nullable String enter;
  private final String exit;
  private final String unwind;

  private Bracket(@Nullable String enter, String exit, String unwind) {
    this.enter = enter;
    this.exit = exit;
    this.unwind = unwind;
  }

  /** Rewrites the method, and returns the token's local variable. */
  int apply(MethodNode method, ConstructorPhases phases, boolean writeStackMaps) {
    int token = method.maxLocals++;
    InsnList code = method.instructions;
    Map<Phase, LabelNode> handlers = new LinkedHashMap<>();
    Range range = new Range(method, handlers);
    for (AbstractInsnNode instruction : code.toArray()) {
      int opcode = instruction.getOpcode();
      if (instruction instanceof FrameNode frame) {
        frame.local = withToken(frame.local, token);
      } else if (opcode >= 0) {
        range.extendOver(instruction, phases.at(instruction));
        if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
          code.insertBefore(instruction, new VarInsnNode(Opcodes.ALOAD, token));
          code.insertBefore(instruction, HookCalls.call(exit, HookCalls.TAKES_OBJECT));
        }
      }
    }
    range.end();
    for (Map.Entry<Phase, LabelNode> handler : handlers.entrySet()) {
      code.add(handler.getValue());
      addHandler(code, handler.getKey(), token, writeStackMaps);
    }
    code.insert(prologue(code, token));
    return token;
  }

  private InsnList prologue(InsnList code, int token) {
    InsnList prologue = new InsnList();
    // With a line number, so that a stack overflow here reads like one in the first statement.
    for (AbstractInsnNode i = code.getFirst(); i != null && i.getOpcode() < 0; i = i.getNext()) {
      if (i instanceof LineNumberNode first && prologue.size() == 0) {
        LabelNode start = new LabelNode();
        prologue.add(start);
        prologue.add(new LineNumberNode(first.line, start));
      }
    }
    if (enter == null) {
      prologue.add(new InsnNode(Opcodes.ACONST_NULL));
    } else if (this == MUTE_IF_TRACER) {
      prologue.add(new VarInsnNode(Opcodes.ALOAD, 1));
      prologue.add(HookCalls.call(enter, "(Ljava/lang/String;)" + HookCalls.OBJECT));
    } else if (this == WORK) {
      prologue.add(new VarInsnNode(Opcodes.ALOAD, 0));
      prologue.add(HookCalls.call(enter, "(" + HookCalls.OBJECT + ")" + HookCalls.OBJECT));
    } else {
      prologue.add(HookCalls.call(enter, HookCalls.GIVES_TOKEN));
    }
    prologue.add(new VarInsnNode(Opcodes.ASTORE, token));
    return prologue;
  }

  private void addHandler(InsnList code, Phase phase, int token, boolean writeStackMaps) {
    if (writeStackMaps) {
      List<Object> self = phase == Phase.BEFORE ? List.of(Opcodes.UNINITIALIZED_THIS) : List.of();
      Object[] locals = withToken(self, token).toArray();
      Object[] stack = {"java/lang/Throwable"};
      code.add(new FrameNode(Opcodes.F_NEW, locals.length, locals, 1, stack));
    }
    code.add(new VarInsnNode(Opcodes.ALOAD, token));
    code.add(HookCalls.call(unwind, HookCalls.TAKES_OBJECT));
    if (this == FRAME || this == GAP) {
      // An OutOfMemoryError must be seen before a caller's finally block causes a collection.
      code.add(new InsnNode(Opcodes.DUP));
      code.add(HookCalls.call("caught", HookCalls.TAKES_OBJECT));
    }
    code.add(new InsnNode(Opcodes.ATHROW));
  }

  private static List<Object> withToken(List<Object> locals, int token) {
    List<Object> extended = new ArrayList<>(locals);
    int slots = 0;
    for (Object type : locals) {
      slots += Opcodes.LONG.equals(type) || Opcodes.DOUBLE.equals(type) ? 2 : 1;
    }
    for (; slots < token; slots++) {
      extended.add(Opcodes.TOP);
    }
    extended.add("java/lang/Object");
    return extended;
  }

  /** Covers each run of instructions in one phase with that phase's handler. */
  private static final class Range {
    private final MethodNode method;
    private final Map<Phase, LabelNode> handlers;
    private @Nullable LabelNode start;
    private Phase phase = Phase.MOVED;

    Range(MethodNode method, Map<Phase, LabelNode> handlers) {
      this.method = method;
      this.handlers = handlers;
    }

    void extendOver(AbstractInsnNode instruction, Phase next) {
      if (next != phase) {
        close(instruction);
        phase = next;
      }
      if (start == null
          && (phase == Phase.AFTER || (phase == Phase.BEFORE && mayThrow(instruction)))) {
        start = new LabelNode();
        method.instructions.insertBefore(instruction, start);
      }
    }

    void end() {
      close(null);
    }

    private void close(@Nullable AbstractInsnNode before) {
      if (start != null) {
        LabelNode end = new LabelNode();
        if (before == null) {
          method.instructions.add(end);
        } else {
          method.instructions.insertBefore(before, end);
        }
        handlers.putIfAbsent(phase, new LabelNode());
        method.tryCatchBlocks.add(new TryCatchBlockNode(start, end, handlers.get(phase), null));
        start = null;
      }
    }

    /** Most constructors only pass their arguments on, and need no handler for that. */
    private static boolean mayThrow(AbstractInsnNode instruction) {
      int opcode = instruction.getOpcode();
      return !(instruction instanceof VarInsnNode || opcode <= Opcodes.SIPUSH);
    }
  }
}
