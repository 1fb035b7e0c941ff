package dev.tracemalloc.internal.agent.rewrite;

import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Calls into the JDK that allocate nothing and call nobody back. They may throw: the JDK's own
 * exceptions take their tracebacks from the real stack anyway. Leaving these calls without a site
 * keeps many small methods free of a shadow frame.
 */
final class Harmless {
  private Harmless() {}

  static boolean call(MethodInsnNode call) {
    return switch (call.owner) {
      case "java/lang/Object" -> call.name.equals("getClass");
      case "java/lang/Enum" -> call.name.equals("ordinal");
      case "java/lang/System" -> call.name.equals("arraycopy") || call.name.equals("nanoTime");
      case "java/lang/Math" ->
          switch (call.name) {
            case "min", "max", "abs", "sqrt", "floor", "ceil", "log", "exp", "pow" -> true;
            default -> false;
          };
      case "java/lang/String" ->
          switch (call.name) {
            case "length", "isEmpty", "hashCode", "equals" -> true;
            default -> false;
          };
      case "java/lang/Integer", "java/lang/Long", "java/lang/Double", "java/lang/Boolean" ->
          switch (call.name) {
            case "intValue",
                "longValue",
                "doubleValue",
                "booleanValue",
                "compare",
                "signum",
                "bitCount",
                "numberOfLeadingZeros",
                "numberOfTrailingZeros",
                "rotateLeft" ->
                true;
            default -> false;
          };
      default -> false;
    };
  }
}
