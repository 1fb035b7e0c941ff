package dev.tracemalloc.internal.cli.attach;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A short-lived folder that only this command and the target can open. */
final class SharedFolder implements AutoCloseable {
  private final Target target;
  private final Path folder;
  private final List<String> names;

  /** Makes the folder, which must not exist. Closing deletes the named files, and then it. */
  SharedFolder(Target target, String pathInTarget, String... names) throws IOException {
    this.target = target;
    this.names = List.of(names);
    folder = target.reach(pathInTarget);
    try {
      if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.createDirectory(
            folder,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      } else {
        Files.createDirectory(folder);
      }
    } catch (IOException e) {
      throw target.cannotWrite(Objects.requireNonNull(Path.of(pathInTarget).getParent()));
    }
  }

  /** Writes one file, which appears whole, and gives the folder to the target. */
  void deliver(String name, byte[] content) throws IOException {
    Path draft = folder.resolve(name + ".tmp");
    try {
      Files.write(draft, content);
      target.handOver(draft);
      Files.move(draft, folder.resolve(name));
    } finally {
      Files.deleteIfExists(draft);
    }
    target.handOver(folder);
  }

  Optional<byte[]> read(String name) throws IOException {
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)) {
      return Optional.of(in.readAllBytes());
    }
  }

  @Override
  public void close() {
    // Windows keeps a jar that is open, and a container takes its files with it: neither is an
    // error.
    for (String name : names) {
      var unused = folder.resolve(name).toFile().delete();
    }
    var unused = folder.toFile().delete();
  }
}
