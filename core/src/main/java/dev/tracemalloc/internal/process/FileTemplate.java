package dev.tracemalloc.internal.process;

import dev.tracemalloc.Options;
import dev.tracemalloc.internal.options.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A file name with {@code $pid}, {@code $host}, {@code $timestamp} and {@code $counter}, or {@code
 * %p}, {@code %h}, {@code %t} and {@code %n}. A name may also be written as {@code ${pid}} or
 * {@code $PID}. {@code $$} and {@code %%} stand for the signs.
 */
public record FileTemplate(String text) {
  private static final List<String> NAMES = List.of("pid", "host", "timestamp", "counter");
  private static final List<String> PROGRAMS = List.of(".java", ".jar", ".war", ".class");
  private static final List<String> SIGNS = List.of("%p", "%h", "%t", "%n", "$$", "%%");

  public FileTemplate {
    text = FileNames.complete(text, FileNames.SERIES);
  }

  /** The template that gives exactly this name. */
  public static String quote(String name) {
    return FileNames.quote(name);
  }

  /** Throws IllegalArgumentException, naming the option, for a file that cannot be written. */
  public static void checkAll(Options options) {
    checkNamed(options);
    if (options.out().isEmpty()
        && (options.every().isPresent() || options.threshold(0).isPresent())) {
      check("out", Optional.of(FileSeries.DEFAULT_TEMPLATE));
    }
  }

  /** Like {@link #checkAll}, without the file that a trigger writes by default. */
  public static void checkNamed(Options options) {
    check("out", options.out());
    check("exit-out", options.exitOut());
    check("oom", options.oom());
    check("peak-out", options.peakOut());
  }

  private static void check(String option, Optional<String> template) {
    try {
      if (template.isPresent()) {
        new FileTemplate(template.get()).checkWritable();
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(option + "=" + template.get() + ": " + e.getMessage(), e);
    }
  }

  /** Whether each file gets a name of its own. */
  public boolean varies() {
    return !expand(Instant.EPOCH, 1).equals(expand(Instant.ofEpochSecond(1), 2));
  }

  public Path expand(Instant time, int counter) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < text.length(); ) {
      String token = tokenAt(i);
      name.append(valueOf(token, time, counter));
      i += token.length();
    }
    return Path.of(name.toString());
  }

  /** Expands the name, and makes its folder. */
  public Path prepare(Instant time, int counter) throws IOException {
    Path file = expand(time, counter);
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    return file;
  }

  /** Throws IllegalArgumentException unless a file can be made under this name. */
  public void checkWritable() {
    checkNames();
    Path file = expand(Instant.now(), 1).toAbsolutePath();
    Path folder = file.getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new IllegalArgumentException("that is a folder; name a file in it");
    } else if (Files.exists(file) && PROGRAMS.stream().anyMatch(file.toString()::endsWith)) {
      // As after "run -o App.java ...", with the snapshot's name forgotten.
      throw new IllegalArgumentException("that is a program, which would be lost; name a new file");
    }
    // A folder that is named after the process or the time cannot have been made beforehand.
    Path written = Path.of(text.replace("$$", "$").replace("%%", "%")).toAbsolutePath();
    while (!written.startsWith(folder) && !Files.exists(folder) && folder.getParent() != null) {
      folder = folder.getParent();
    }
    if (!Files.isDirectory(folder)) {
      String cause = Files.exists(folder) ? " is not a folder" : " does not exist";
      throw new IllegalArgumentException(folder + cause + "; name a folder that can be written");
    }
    try {
      // Only trying tells: permissions do not show a read-only or special file system.
      Files.delete(Files.createFile(folder.resolve(".tracemalloc-" + System.nanoTime() + ".tmp")));
    } catch (IOException e) {
      throw new IllegalArgumentException("the folder " + folder + " cannot be written", e);
    }
  }

  private void checkNames() {
    for (int i = 0; i < text.length(); i += tokenAt(i).length()) {
      if (text.startsWith("${", i) && tokenAt(i).length() == 1) {
        throw new IllegalArgumentException(
            "no shell has replaced its ${...}, and the agent knows only $"
                + String.join(", $", NAMES));
      }
    }
  }

  private String tokenAt(int index) {
    for (String sign : SIGNS) {
      if (text.startsWith(sign, index)) {
        return sign;
      }
    }
    for (String name : NAMES) {
      for (String token : List.of("$".concat(name), "${".concat(name).concat("}"))) {
        if (text.regionMatches(true, index, token, 0, token.length())) {
          return token;
        }
      }
    }
    return text.substring(index, index + 1);
  }

  private static String valueOf(String token, Instant time, int counter) {
    return switch (token.replace("{", "").replace("}", "").toLowerCase(Locale.ROOT)) {
      case "$pid", "%p" -> Long.toString(ThisProcess.pid());
      case "$host", "%h" -> ThisProcess.host().replaceAll("[^\\w.-]", "_");
      case "$timestamp", "%t" ->
          DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss.SSS", Locale.ROOT)
              .format(time.atOffset(ZoneOffset.UTC));
      case "$counter", "%n" -> String.format(Locale.ROOT, "%04d", counter);
      default -> token.substring(0, 1);
    };
  }
}
