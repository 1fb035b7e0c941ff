package dev.tracemalloc.internal.agent.rewrite;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Shows the tracer what a handler that can catch an OutOfMemoryError has caught. The JVM throws
 * that error without running any Java code, so a handler is the first place where it can be seen.
 */
final class ErrorHandlers {
  private ErrorHandlers() {}

  /** Of the JDK's classes, only those that keep a task's failure to themselves need the hook. */
  static boolean hidesErrors(String jdkClass) {
    return jdkClass.equals("java/util/concurrent/FutureTask")
        || jdkClass.equals("java/util/concurrent/ForkJoinTask")
        || jdkClass.startsWith("java/util/concurrent/CompletableFuture")
        || jdkClass.startsWith("java/util/concurrent/StructuredTaskScope")
        || jdkClass.startsWith("sun/net/httpserver/ServerImpl");
  }

  static void addHooks(MethodNode method) {
    InsnList code = method.instructions;
    Set<LabelNode> handlers = new HashSet<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (catchesIt(block.type)) {
        handlers.add(block.handler);
      }
    }
    if (handlers.isEmpty()) {
      return;
    }
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      int handler = code.indexOf(block.handler);
      if (code.indexOf(block.start) <= handler && handler < code.indexOf(block.end)) {
        // A handler that covers itself would loop for ever if the hook overflowed the stack.
        handlers.remove(block.handler);
      }
    }
    for (LabelNode handler : handlers) {
      AbstractInsnNode first = handler;
      while (first.getOpcode() < 0) {
        first = first.getNext();
      }
      // A stack map names an object under construction by the label of its NEW.
      if (first.getOpcode() != Opcodes.NEW) {
        code.insertBefore(first, new InsnNode(Opcodes.DUP));
        code.insertBefore(first, HookCalls.call("caught", HookCalls.TAKES_OBJECT));
      }
    }
    method.maxStack = Math.max(method.maxStack, 2);
  }

  private static boolean catchesIt(@Nullable String type) {
    return "java/lang/OutOfMemoryError".equals(type)
        || "java/lang/VirtualMachineError".equals(type)
        || "java/lang/Error".equals(type)
        || "java/lang/Throwable".equals(type);
  }
}
