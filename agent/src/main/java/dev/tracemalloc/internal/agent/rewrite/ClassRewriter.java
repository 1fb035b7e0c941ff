package dev.tracemalloc.internal.agent.rewrite;

import dev.tracemalloc.internal.agent.jvm.JvmFlags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;

/** Rewrites one class, and adds less to any method that would not fit. */
public final class ClassRewriter {
  /** HotSpot never compiles a method with more bytecode than this. */
  private static final int HUGE_METHOD = 8000;

  private static final boolean SKIPS_HUGE = !JvmFlags.isOff("DontCompileHugeMethods");
  private static final String TOO_LONG_TO_COMPILE =
      "it would pass the 8000 bytes that HotSpot compiles; -XX:-DontCompileHugeMethods lifts that";

  private final byte[] original;
  private final Origin origin;
  private final Map<String, RewriteLevel> lowered = new HashMap<>();
  private final Map<String, String> problems = new LinkedHashMap<>();

  public ClassRewriter(byte[] original, Origin origin) {
    this.original = original;
    this.origin = origin;
  }

  /** Returns the new class file, or throws if nothing in the class can be rewritten. */
  public byte[] rewrite() {
    ClassReader reader = new ClassReader(original);
    String className = reader.getClassName().replace('/', '.');
    while (true) {
      ClassWriter writer = new ClassWriter(reader, 0);
      MethodRewriter methods =
          new MethodRewriter(
              writer, origin, lowered, origin == Origin.JDK ? new RawCode(reader) : null);
      try {
        reader.accept(methods, ClassReader.EXPAND_FRAMES);
        methods.current = null;
        byte[] rewritten = writer.toByteArray();
        if (!SKIPS_HUGE || !lowerNewlyHuge(className, rewritten)) {
          return rewritten;
        }
      } catch (MethodTooLargeException e) {
        String method = e.getMethodName() + e.getDescriptor();
        RewriteLevel next = lowered.getOrDefault(method, RewriteLevel.FULL).lower();
        lower(className, method, next, "it would pass the limit of 64 KB");
      } catch (RuntimeException e) {
        String method = methods.current;
        if (method == null || lowered.get(method) == RewriteLevel.NONE) {
          throw e;
        }
        lower(className, method, RewriteLevel.NONE, e.toString());
      }
    }
  }

  /** One line for each method that could not be rewritten in full. */
  public List<String> problems() {
    return new ArrayList<>(problems.values());
  }

  private boolean lowerNewlyHuge(String className, byte[] rewritten) {
    Set<String> huge = RawCode.longerThan(HUGE_METHOD, rewritten);
    if (!huge.isEmpty()) {
      huge.removeAll(RawCode.longerThan(HUGE_METHOD, original));
    }
    boolean changed = false;
    for (String method : huge) {
      RewriteLevel level = lowered.getOrDefault(method, RewriteLevel.FULL);
      if (runsOnce(method) || level == RewriteLevel.NONE) {
        continue;
      }
      changed = true;
      if (level == RewriteLevel.FULL) {
        // Still exact, and so no problem.
        lowered.put(method, RewriteLevel.WALKED);
      } else {
        lower(className, method, level.lower(), TOO_LONG_TO_COMPILE);
      }
    }
    return changed;
  }

  /** Initializers and the tables of resource bundles lose nothing by staying in the interpreter. */
  private static boolean runsOnce(String method) {
    return method.startsWith("<clinit>") || method.equals("getContents()[[Ljava/lang/Object;");
  }

  private void lower(String className, String method, RewriteLevel level, String cause) {
    lowered.put(method, level);
    String loss =
        switch (level) {
          case FULL, WALKED -> "it is traced by stack walks, which is exact and slow";
          case FRAME_ONLY -> "the arrays and clones that it makes itself are not traced";
          case NONE ->
              "its own arrays and clones are not traced, and tracebacks may lack its frame";
        };
    String name = className + "." + method.substring(0, method.indexOf('('));
    problems.put(method, name + " could not be rewritten in full (" + cause + "): " + loss);
  }
}
