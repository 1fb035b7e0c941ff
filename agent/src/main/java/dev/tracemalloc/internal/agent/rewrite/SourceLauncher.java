package dev.tracemalloc.internal.agent.rewrite;

import dev.tracemalloc.internal.agent.record.ThreadState;
import dev.tracemalloc.internal.agent.record.Threads;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@code java Program.java} look like a compiled program: the main thread is untraced until
 * the program's first class is defined, and the loader of its classes lives until exit, so that its
 * static fields are still in the last snapshot.
 */
public final class SourceLauncher {
  private static final String PACKAGE = "com.sun.tools.javac.launcher.";

  private @Nullable ThreadState compiling;

  @SuppressWarnings("UnusedVariable") // Holding it is its use.
  private @Nullable ClassLoader programLoader;

  /** Called on the main thread, before the main class loads. */
  public void beforeMain() {
    if (System.getProperty("sun.java.command", "").startsWith("jdk.compiler/" + PACKAGE)) {
      compiling = Threads.current();
      compiling.mute();
    }
  }

  static boolean isItsLoader(@Nullable ClassLoader loader) {
    return loader != null && loader.getClass().getName().startsWith(PACKAGE);
  }

  void defining(@Nullable ClassLoader loader) {
    ThreadState main = compiling;
    if (main != null && main == Threads.current() && isItsLoader(loader)) {
      programLoader = loader;
      compiling = null;
      main.unmute();
    }
  }
}
