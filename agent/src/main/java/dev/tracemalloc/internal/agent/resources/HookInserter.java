package dev.tracemalloc.internal.agent.resources;

import dev.tracemalloc.internal.agent.bridge.Bridge;
import dev.tracemalloc.internal.agent.resources.HookPoint.Place;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Adds the calls for some {@link HookPoint}s to a class, and copies its other methods unread. */
final class HookInserter extends ClassVisitor {
  private static final String BOOT_HOOKS = "dev/tracemalloc/internal/agent/record/ResourceHooks";

  private final List<HookPoint> points;
  private final String owner;

  private HookInserter(ClassWriter writer, String owner, List<HookPoint> points) {
    super(Opcodes.ASM9, writer);
    this.owner = owner;
    this.points = points;
  }

  static byte[] rewrite(ClassReader reader, List<HookPoint> points) {
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(
        new HookInserter(writer, reader.getClassName(), points), ClassReader.EXPAND_FRAMES);
    return writer.toByteArray();
  }

  /** The points that belong in a method. */
  static List<HookPoint> select(
      List<HookPoint> points, int access, String name, String descriptor) {
    List<HookPoint> selected = new ArrayList<>();
    boolean isStatic = (access & Opcodes.ACC_STATIC) != 0;
    for (HookPoint point : points) {
      if ((access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) == 0
          && point.method().startsWith(name)
          && isStatic == (point.place() == Place.EXIT_STATUS)
          && (name + descriptor).startsWith(point.method())) {
        selected.add(point);
      }
    }
    return selected;
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor out = super.visitMethod(access, name, descriptor, signature, exceptions);
    List<HookPoint> selected = select(points, access, name, descriptor);
    if (selected.isEmpty()) {
      return out;
    }
    return new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, exceptions) {
      @Override
      public void visitEnd() {
        for (HookPoint point : selected) {
          insert(this, point);
        }
        maxStack += 3;
        accept(out);
      }
    };
  }

  private void insert(MethodNode method, HookPoint point) {
    InsnList code = method.instructions;
    Place place = point.place();
    if (place == Place.EXIT_STATUS) {
      code.insert(new VarInsnNode(Opcodes.ISTORE, 0));
      code.insert(new MethodInsnNode(Opcodes.INVOKESTATIC, BOOT_HOOKS, "exitStatus", "(I)I"));
      code.insert(new VarInsnNode(Opcodes.ILOAD, 0));
    } else if (place == Place.THIS_ON_ENTRY) {
      code.insert(call(point));
    } else if (!keepsThis(method)) {
      throw new IllegalArgumentException(method.name + " reuses the variable that holds this");
    } else if (place == Place.THROWN) {
      LabelNode start = new LabelNode();
      LabelNode handler = new LabelNode();
      code.insert(start);
      code.add(handler);
      code.add(
          new FrameNode(
              Opcodes.F_NEW, 1, new Object[] {owner}, 1, new Object[] {"java/lang/Throwable"}));
      code.add(call(point));
      code.add(new InsnNode(Opcodes.ATHROW));
      method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
    } else {
      for (AbstractInsnNode instruction : code.toArray()) {
        if (instruction.getOpcode() == Opcodes.RETURN
            || instruction.getOpcode() == Opcodes.ARETURN) {
          code.insertBefore(instruction, call(point));
        }
      }
    }
  }

  private static InsnList call(HookPoint point) {
    InsnList call = new InsnList();
    Place place = point.place();
    call.add(
        place == Place.RESULT || place == Place.THROWN
            ? new InsnNode(Opcodes.DUP)
            : new VarInsnNode(Opcodes.ALOAD, place == Place.ARGUMENT_ON_RETURN ? 1 : 0));
    call.add(new VarInsnNode(Opcodes.ALOAD, 0));
    call.add(new IntInsnNode(Opcodes.BIPUSH, point.event()));
    String descriptor = "(Ljava/lang/Object;Ljava/lang/Object;I)V";
    call.add(new MethodInsnNode(Opcodes.INVOKESTATIC, Bridge.HOOKS, "resource", descriptor));
    return call;
  }

  /** Optimizers reuse variable 0, or drop it from the stack maps once it is dead. */
  private static boolean keepsThis(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      int opcode = instruction.getOpcode();
      if (instruction instanceof VarInsnNode variable && variable.var == 0) {
        if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE) {
          return false;
        }
      } else if (instruction instanceof FrameNode frame && dropsThis(frame) && mayReturn(frame)) {
        return false;
      }
    }
    return true;
  }

  private static boolean dropsThis(FrameNode frame) {
    return frame.local.isEmpty() || Opcodes.TOP.equals(frame.local.get(0));
  }

  /** False for a handler that only throws again, as those of the allocation tracer do. */
  private static boolean mayReturn(AbstractInsnNode start) {
    for (AbstractInsnNode next = start; next != null; next = next.getNext()) {
      int opcode = next.getOpcode();
      if (opcode == Opcodes.ATHROW) {
        return false;
      } else if ((opcode >= Opcodes.IFEQ && opcode <= Opcodes.RETURN) || opcode >= Opcodes.IFNULL) {
        return true;
      }
    }
    return true;
  }
}
