package dev.tracemalloc.internal.agent.rewrite;

import org.objectweb.asm.Opcodes;

/**
 * The JDK's methods whose allocations would be seen in the interpreter and not in compiled code,
 * because they are native or the JIT compiler replaces them.
 */
final class Intrinsics {
  private Intrinsics() {}

  /** Whether any of the cases below applies to a call. */
  static boolean needsHook(
      int opcode, String caller, String owner, String name, String descriptor) {
    return clones(opcode, name, descriptor)
        || isReplaced(owner, name, descriptor)
        || isNative(caller, owner, name)
        || makesNestedArrays(owner, name)
        || boxes(owner, name, descriptor)
        || startsConcatenation(owner, name)
        || multipliesIntoArray(caller, owner, name);
  }

  /**
   * Whether the method returns a new array, made by its bytecode or by the compiler's stand-in. Its
   * body is muted and its callers report the result, so it counts once either way.
   */
  static boolean isReplaced(String owner, String name, String descriptor) {
    return switch (owner) {
      case "java/util/Arrays" ->
          (name.equals("copyOf") || name.equals("copyOfRange"))
              && descriptor.contains("Ljava/lang/Class;");
      case "java/lang/StringUTF16" -> name.equals("toBytes") && descriptor.equals("([CII)[B");
      case "jdk/internal/misc/Unsafe" -> name.equals("allocateUninitializedArray0");
      case "java/util/DualPivotQuicksort" ->
          name.equals("partition") && descriptor.startsWith("(Ljava/lang/Class;");
      default -> false;
    };
  }

  /** Whether the call returns a new object that no constructor will run on. */
  static boolean isNative(String caller, String owner, String name) {
    return switch (owner) {
      case "java/lang/reflect/Array" -> name.equals("newArray");
      // A method handle calls the constructor next, and the object is counted there.
      case "jdk/internal/misc/Unsafe" ->
          name.equals("allocateInstance") && !caller.equals("java/lang/invoke/DirectMethodHandle");
      default -> false;
    };
  }

  static boolean makesNestedArrays(String owner, String name) {
    return name.equals("multiNewArray") && owner.equals("java/lang/reflect/Array");
  }

  /** The compiler drops a boxing call whose result it can do without. */
  static boolean boxes(String owner, String name, String descriptor) {
    if (!name.equals("valueOf") || descriptor.indexOf(')') != 2) {
      return false;
    }
    return switch (owner) {
      case "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Short",
          "java/lang/Character",
          "java/lang/Float",
          "java/lang/Double" ->
          true;
      default -> false;
    };
  }

  /** The compiler turns a chain of appends into one string, with no constructor called. */
  static boolean startsConcatenation(String owner, String name) {
    return name.equals("<init>")
        && (owner.equals("java/lang/StringBuilder") || owner.equals("java/lang/StringBuffer"));
  }

  /** Before JDK 23 this one allocates its result if the array that it is given is too short. */
  static boolean multipliesIntoArray(String caller, String owner, String name) {
    return name.equals("implMultiplyToLen")
        && owner.equals("java/math/BigInteger")
        && caller.equals(owner);
  }

  static boolean clones(int opcode, String name, String descriptor) {
    return opcode != Opcodes.INVOKESTATIC
        && name.equals("clone")
        && descriptor.equals("()Ljava/lang/Object;");
  }
}
