package dev.tracemalloc.internal.cli;

import dev.tracemalloc.internal.source.SourceFinder;
import dev.tracemalloc.internal.text.Home;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says where source lines come from. */
final class SourceOptions {
  @Option(
      names = "--source-path",
      paramLabel = "DIRS-OR-JARS",
      description =
          "Folders and jars of sources, separated as in a class path, where 'lib/*' is every jar in lib. The Maven and Gradle layouts under the working directory are searched after them. Repeatable.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--source-encoding",
      paramLabel = "NAME",
      converter = Converters.Encoding.class,
      description =
          "The encoding of sources that are not Unicode, such as GBK. Default: the system's, else windows-1252.")
  @Nullable Charset encoding;

  /** Throws {@link IllegalArgumentException} if a root cannot hold sources. */
  SourceFinder finder() {
    List<Path> roots = new ArrayList<>();
    for (String path : paths) {
      for (String root : path.split(File.pathSeparator, -1)) {
        for (File file : expand(new File(root.isEmpty() ? "." : Home.expand(root)))) {
          roots.add(checked(file).toPath().toAbsolutePath());
        }
      }
    }
    SourceFinder finder = SourceFinder.standard(roots);
    return encoding == null ? finder : finder.withLegacyEncoding(encoding);
  }

  private static List<File> expand(File root) {
    if (!root.getName().equals("*")) {
      return List.of(root);
    }
    File folder = root.getAbsoluteFile().getParentFile();
    File[] jars =
        folder == null ? null : folder.listFiles((parent, name) -> name.matches("(?i).*[.]jar"));
    if (jars == null || jars.length == 0) {
      throw new IllegalArgumentException(root + ": matches no jar, in --source-path");
    }
    return Arrays.stream(jars).sorted().toList();
  }

  private static File checked(File root) {
    if (!root.exists()) {
      throw new IllegalArgumentException(root + ": no such folder or jar, in --source-path");
    } else if (root.isFile() && !SourceFinder.isSource(root.getName())) {
      try {
        new ZipFile(root).close();
      } catch (IOException e) {
        throw new IllegalArgumentException(
            root + ": not a jar that can be read, in --source-path", e);
      }
    }
    return root;
  }
}
