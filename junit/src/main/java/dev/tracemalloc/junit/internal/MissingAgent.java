package dev.tracemalloc.junit.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/** Puts the agent on a test JVM that has none, or tells how to. */
final class MissingAgent {
  private static final String FLAG = "-javaagent:";

  /** Why loading failed. Each further try would cost a test the start of a JVM. */
  private static @Nullable String refusal;

  private MissingAgent() {}

  /** The agent's jar holds the API too, so a JVM without the one may lack the other. */
  static void requireApi() {
    try {
      Class.forName("dev.tracemalloc.Tracemalloc", false, MissingAgent.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw failure("its jar is not on the class path", "/path/to/tracemalloc.jar");
    }
  }

  /** Loads the agent where the API's complaint ends with its flag, and throws any other. */
  static synchronized void load(IllegalStateException complaint) {
    String message = String.valueOf(complaint.getMessage());
    int flag = message.indexOf(FLAG);
    if (flag < 0) {
      throw complaint;
    }
    String jar = message.substring(flag + FLAG.length());
    if (refusal != null) {
      throw failure(refusal, jar);
    }
    try {
      SelfAttach.load(jar);
    } catch (IOException e) {
      String cause = String.valueOf(e.getMessage());
      refusal = e instanceof InterruptedIOException ? null : cause;
      throw failure(cause, jar);
    }
  }

  private static ExtensionConfigurationException failure(String cause, String jar) {
    // Backslashes would be escapes in a Gradle script, and Windows takes slashes as well.
    String flag = FLAG + jar.replace('\\', '/');
    return new ExtensionConfigurationException(
        """
        This test's memory cannot be checked: the tracemalloc agent could not be loaded: %s
        Start the test JVM with it. Maven, in the <configuration> of maven-surefire-plugin:
            <argLine>%s</argLine>
        Gradle:
            tasks.test { jvmArgs("%s") }"""
            .formatted(cause, flag.contains(" ") ? '"' + flag + '"' : flag, flag));
  }
}
