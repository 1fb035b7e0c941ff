package dev.tracemalloc.internal.agent.jvm;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.instrument.Instrumentation;

/**
 * Keeps the optimizing compiler off the rewriter. Rewriting the JDK makes ASM hot, and C2 would
 * spend the next seconds on it. The program would meanwhile run in C1's code, which is slower, and
 * whose frames are several times as large.
 */
public final class CompilerDirective {
  private static final String TEXT =
      """
      [{match: ["dev/tracemalloc/internal/shaded/asm/*.*", "dev/tracemalloc/internal/agent/rewrite/*.*"],
        c2: {Exclude: true}}]
      """;

  private CompilerDirective() {}

  /** Does nothing where that cannot be done, which costs only time. */
  public static void spareRewriter(Instrumentation instrumentation) {
    if (!usesBothCompilers()) {
      return;
    }
    // The command takes only a file. A random name would start the security providers.
    File file =
        new File(
            System.getProperty("java.io.tmpdir"), ".tracemalloc-compiler-" + System.nanoTime());
    try {
      if (file.createNewFile()) {
        add(file, instrumentation);
      }
    } catch (IOException | SecurityException noTemporaryFolder) {
      // The rewriter is compiled like any other code.
    }
  }

  private static void add(File file, Instrumentation instrumentation) throws IOException {
    try {
      try (OutputStream out = new FileOutputStream(file)) {
        out.write(TEXT.getBytes(US_ASCII));
      }
      var unused = new Diagnostics(instrumentation).run("Compiler.directives_add \"" + file + '"');
    } finally {
      var unused = file.delete();
    }
  }

  /** With C2 alone the rewriter would stay in the interpreter. */
  private static boolean usesBothCompilers() {
    String level = JvmFlags.valueOf("TieredStopAtLevel");
    return !JvmFlags.isOff("TieredCompilation")
        && JvmFlags.valueOf("CompilationMode").isEmpty()
        && (level.isEmpty() || level.equals("4"));
  }
}
