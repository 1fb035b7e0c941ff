package dev.tracemalloc.internal.agent.rewrite;

import java.util.Map;
import java.util.Set;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Calls into the JDK that allocate nothing and call nobody back. Leaving these calls without a site
 * keeps many small methods free of a shadow frame.
 *
 * <p>They may throw, since the JDK's own exceptions take their tracebacks from the real stack. But
 * they must not build a message, as {@code String.charAt} does, nor be open to an override.
 */
final class Harmless {
  private static final Set<String> OF_BOXES =
      names(
          "booleanValue byteValue shortValue intValue longValue floatValue doubleValue compare"
              + " compareUnsigned hashCode min max signum bitCount highestOneBit reverseBytes"
              + " numberOfLeadingZeros numberOfTrailingZeros rotateLeft rotateRight toUnsignedInt"
              + " toUnsignedLong isNaN isFinite isInfinite floatToIntBits floatToRawIntBits"
              + " intBitsToFloat doubleToLongBits doubleToRawLongBits longBitsToDouble");
  private static final Set<String> OF_COUNTERS =
      names(
          "get set compareAndSet getAndSet addAndGet getAndAdd incrementAndGet getAndIncrement"
              + " decrementAndGet getAndDecrement");
  private static final Set<String> OF_CHARACTER =
      names(
          "charValue charCount isHighSurrogate isLowSurrogate isSurrogate isDigit isLetter"
              + " isLetterOrDigit isWhitespace isLowerCase isUpperCase toLowerCase toUpperCase");
  private static final Set<String> OF_MATH =
      names(
          "min max abs sqrt floor ceil round log exp pow floorDiv floorMod addExact subtractExact"
              + " multiplyExact toIntExact");

  private static final Map<String, Set<String>> BY_OWNER =
      Map.ofEntries(
          Map.entry("java/lang/Object", names("getClass")),
          Map.entry("java/lang/Class", names("isInstance isAssignableFrom isArray isPrimitive")),
          Map.entry("java/lang/Enum", names("ordinal")),
          Map.entry("java/lang/Thread", names("currentThread")),
          Map.entry(
              "java/lang/System", names("arraycopy nanoTime currentTimeMillis identityHashCode")),
          Map.entry("java/lang/String", names("length isEmpty hashCode equals compareTo")),
          Map.entry("java/lang/Math", OF_MATH),
          Map.entry("java/lang/Character", OF_CHARACTER),
          Map.entry("java/lang/Boolean", OF_BOXES),
          Map.entry("java/lang/Byte", OF_BOXES),
          Map.entry("java/lang/Short", OF_BOXES),
          Map.entry("java/lang/Integer", OF_BOXES),
          Map.entry("java/lang/Long", OF_BOXES),
          Map.entry("java/lang/Float", OF_BOXES),
          Map.entry("java/lang/Double", OF_BOXES),
          Map.entry("java/util/Objects", names("requireNonNull")),
          Map.entry("java/util/concurrent/atomic/AtomicBoolean", names("get set")),
          Map.entry("java/util/concurrent/atomic/AtomicReference", names("get set")),
          Map.entry("java/util/concurrent/atomic/AtomicInteger", OF_COUNTERS),
          Map.entry("java/util/concurrent/atomic/AtomicLong", OF_COUNTERS));

  private Harmless() {}

  static boolean call(MethodInsnNode call) {
    Set<String> names = BY_OWNER.get(call.owner);
    return names != null && names.contains(call.name) && !call.desc.contains("/function/");
  }

  private static Set<String> names(String spaced) {
    return Set.of(spaced.split(" ", -1));
  }
}
