package dev.tracemalloc.internal.link;

import java.io.File;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Sends requests to the agent, through the hook class that the agent defines in java.lang. */
public final class AgentLink {
  private static volatile @Nullable BiFunction<String, @Nullable Object[], @Nullable Object> agent;

  private AgentLink() {}

  /** Returns the agent's answer, or null where there is no agent. */
  public static @Nullable Object call(String request, @Nullable Object... arguments) {
    BiFunction<String, @Nullable Object[], @Nullable Object> control = find();
    return control == null ? null : control.apply(request, arguments);
  }

  public static boolean isLoaded() {
    return find() != null;
  }

  /** Throws IllegalStateException, with the flag to add, unless the agent is loaded. */
  public static void require() {
    if (!isLoaded()) {
      throw new IllegalStateException(
          "the tracemalloc agent is not loaded; start the JVM with -javaagent:" + jarPath());
    }
  }

  @SuppressWarnings("unchecked")
  private static @Nullable BiFunction<String, @Nullable Object[], @Nullable Object> find() {
    // A miss is not remembered, since the agent may be attached later.
    if (agent == null) {
      Class<?> hooks = Class.forName(Object.class.getModule(), "java.lang.TracemallocHooks");
      try {
        agent =
            hooks == null
                ? null
                : (BiFunction<String, @Nullable Object[], @Nullable Object>)
                    hooks.getField("control").get(null);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("the loaded agent does not match this API", e);
      }
    }
    return agent;
  }

  private static String jarPath() {
    CodeSource source = AgentLink.class.getProtectionDomain().getCodeSource();
    boolean holdsAgent =
        AgentLink.class.getResource("/dev/tracemalloc/internal/agent/boot/v2/AgentMain.class")
            != null;
    try {
      if (source != null && holdsAgent) {
        return new File(source.getLocation().toURI()).getPath();
      }
    } catch (URISyntaxException | IllegalArgumentException nested) {
      // A jar inside another jar has no path that the flag could take.
    }
    return "/path/to/tracemalloc.jar";
  }
}
