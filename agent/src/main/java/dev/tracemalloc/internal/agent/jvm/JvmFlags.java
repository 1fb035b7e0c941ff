package dev.tracemalloc.internal.agent.jvm;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jdk.internal.misc.VM;

/** The JVM's own flags, read without JMX. */
public final class JvmFlags {
  private JvmFlags() {}

  /** Whether {@code -XX:+name} was given, and not taken back. */
  public static boolean isOn(String name) {
    return lastSign(name) == '+';
  }

  public static boolean isOff(String name) {
    return lastSign(name) == '-';
  }

  /** ZGC and Shenandoah, which are never the default. */
  public static boolean usesConcurrentCollector() {
    return isOn("UseZGC") || isOn("UseShenandoahGC");
  }

  /** The value that {@code -XX:name=value} gave; empty if there was none. */
  public static String valueOf(String name) {
    String value = "";
    for (String flag : flags()) {
      value = flag.startsWith(name + "=") ? flag.substring(name.length() + 1) : value;
    }
    return value;
  }

  private static List<String> flags() {
    List<String> flags = new ArrayList<>();
    for (String argument : Objects.requireNonNullElse(VM.getRuntimeArguments(), new String[0])) {
      // Flags from a -XX:Flags file come without the prefix.
      flags.add(argument.startsWith("-XX:") ? argument.substring(4) : argument);
    }
    return flags;
  }

  private static char lastSign(String name) {
    char sign = ' ';
    for (String flag : flags()) {
      if (flag.length() == name.length() + 1 && flag.endsWith(name)) {
        sign = flag.charAt(0);
      }
    }
    return sign;
  }
}
