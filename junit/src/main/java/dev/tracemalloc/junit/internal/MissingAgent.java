package dev.tracemalloc.junit.internal;

import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/** The failure that tells how to put the agent on the test JVM. */
final class MissingAgent {
  private static final String FLAG = "-javaagent:";

  private MissingAgent() {}

  /** The agent's jar holds the API too, so a JVM without the one may lack the other. */
  static void requireApi() {
    try {
      Class.forName("dev.tracemalloc.Tracemalloc", false, MissingAgent.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw failure("/path/to/tracemalloc.jar");
    }
  }

  /** Rewords the API's refusal to start, which ends with the flag, and leaves any other alone. */
  static RuntimeException explain(IllegalStateException refusal) {
    String message = String.valueOf(refusal.getMessage());
    int flag = message.indexOf(FLAG);
    return flag < 0 ? refusal : failure(message.substring(flag + FLAG.length()));
  }

  private static ExtensionConfigurationException failure(String jar) {
    // Backslashes would be escapes in a Gradle script, and Windows takes slashes as well.
    String flag = FLAG + jar.replace('\\', '/');
    return new ExtensionConfigurationException(
        """
        This test's memory cannot be checked: the tracemalloc agent is not on the test JVM.
        Maven, in the <configuration> of maven-surefire-plugin:
            <argLine>%s</argLine>
        Gradle:
            tasks.test { jvmArgs("%s") }"""
            .formatted(flag.contains(" ") ? '"' + flag + '"' : flag, flag));
  }
}
