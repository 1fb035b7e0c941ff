package dev.tracemalloc.it.support;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A JDK to fork. The tests use the one that runs Maven and those in {@code TRACEMALLOC_TEST_JDKS},
 * a path list. Without that variable they use those in /usr/lib/jvm.
 */
public record Jdk(int version, Path home) {
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");
  private static final List<Jdk> ALL = find();

  /** One JDK of each version from 17 on, oldest first. */
  public static List<Jdk> all() {
    return ALL;
  }

  /**
   * The JDKs that a test is repeated on: the oldest, or those that {@code -Dit.jdks} names, as in
   * {@code 21,25} or {@code all}. The profile {@code long} gives {@code all}.
   */
  public static List<Jdk> matrix() {
    String named = System.getProperty("it.jdks", "oldest");
    return switch (named) {
      case "oldest" -> List.of(oldest());
      case "all" -> ALL;
      default -> Arrays.stream(named.split(",", -1)).map(Jdk::ofVersion).toList();
    };
  }

  /** The first and the last of {@link #matrix}, for a test that is too slow to repeat on each. */
  public static List<Jdk> ends() {
    List<Jdk> matrix = matrix();
    return Stream.of(matrix.get(0), matrix.get(matrix.size() - 1)).distinct().toList();
  }

  public static Jdk oldest() {
    return ALL.get(0);
  }

  /** The newest JDK, which must have at least this version for the test to run. */
  public static Jdk atLeast(int version) {
    Jdk newest = ALL.get(ALL.size() - 1);
    Project.require(newest.version >= version, "no JDK " + version + " or later was found");
    return newest;
  }

  /** Starts describing a {@code java} command. A later {@code -Xmx} replaces the one given here. */
  public Fork java() {
    return new Fork(tool("java")).args("-Xmx512m");
  }

  /**
   * The same without the optimizing compiler, which halves the processor time of the agent's start.
   * It suits a short program whose result does not depend on how it is compiled.
   */
  public Fork briefJava() {
    return java().args("-XX:TieredStopAtLevel=1");
  }

  /** Starts describing a command of the built jar. */
  public Fork tracemalloc(Object... args) {
    return briefJava().args("-jar", Project.JAR).args(args);
  }

  public Path tool(String name) {
    return home.resolve("bin").resolve(name);
  }

  @Override
  public String toString() {
    return "JDK " + version;
  }

  private static Jdk ofVersion(String version) {
    return ALL.stream()
        .filter(jdk -> version.equals(Integer.toString(jdk.version)))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("it.jdks: " + version + " is none of " + ALL));
  }

  private static List<Jdk> find() {
    List<File> homes = new ArrayList<>(List.of(new File(System.getProperty("java.home"))));
    String listed = System.getenv("TRACEMALLOC_TEST_JDKS");
    File[] installed = new File("/usr/lib/jvm").listFiles();
    if (listed != null) {
      Arrays.stream(listed.split(File.pathSeparator)).map(File::new).forEach(homes::add);
    } else if (installed != null) {
      homes.addAll(Arrays.asList(installed));
    }
    Map<Integer, Jdk> byVersion = new TreeMap<>();
    for (File home : homes) {
      int version = versionOf(home.toPath());
      if (version >= 17) {
        byVersion.putIfAbsent(version, new Jdk(version, home.toPath()));
      }
    }
    if (Project.toolsRequired() && !byVersion.keySet().containsAll(List.of(17, 21, 25))) {
      throw new IllegalStateException(
          "CI needs JDK 17, 21 and 25, and found " + byVersion.values());
    }
    return List.copyOf(byVersion.values());
  }

  private static int versionOf(Path home) {
    Path release = home.resolve("release");
    try {
      Matcher matcher = VERSION.matcher(Files.exists(release) ? Files.readString(release) : "");
      return matcher.find() ? Integer.parseInt(matcher.group(1)) : 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
