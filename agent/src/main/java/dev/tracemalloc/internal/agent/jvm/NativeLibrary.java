package dev.tracemalloc.internal.agent.jvm;

import dev.tracemalloc.internal.agent.record.SampledEvents;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.Optional;
import jdk.internal.loader.BootLoader;
import org.jspecify.annotations.Nullable;

/** The jar's one native library, which a build without a C compiler leaves out. */
public final class NativeLibrary {
  private static boolean tried;
  private static @Nullable String failure;

  private NativeLibrary() {}

  /** Loads the library on the first call. Returns why that failed, if it did. */
  public static synchronized Optional<String> load() {
    if (!tried) {
      tried = true;
      Privileged.run(
          new Runnable() {
            @Override
            public void run() {
              failure = unpackAndLoad();
            }
          });
    }
    return Optional.ofNullable(failure);
  }

  private static @Nullable String unpackAndLoad() {
    String platform = System.getProperty("os.name") + "-" + System.getProperty("os.arch");
    String resource = "/dev/tracemalloc/internal/agent/jvm/sampler-" + platform + ".so";
    File temporary = new File(System.getProperty("java.io.tmpdir")).getAbsoluteFile();
    try (InputStream library = NativeLibrary.class.getResourceAsStream(resource)) {
      if (library == null) {
        return "this jar has no native library for " + platform.toLowerCase(Locale.ROOT);
      }
      loadFrom(library, temporary);
      return null;
    } catch (IOException | RuntimeException e) {
      return "the native library could not be written to " + temporary + " (java.io.tmpdir)";
    } catch (LinkageError e) {
      return "the native library could not be loaded from "
          + temporary
          + " (java.io.tmpdir), which may be mounted noexec: "
          + e.getMessage();
    }
  }

  private static void loadFrom(InputStream library, File temporary) throws IOException {
    // A new folder that nobody else may enter, so nobody can swap the file. A secure random name
    // would add nothing to that, and take longer than all the rest.
    File folder = new File(temporary, ".tracemalloc-" + Long.toHexString(System.nanoTime()));
    Files.createDirectory(
        folder.toPath(),
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    File file = new File(folder, "libtracemalloc.so");
    try {
      try (OutputStream out = new FileOutputStream(file)) {
        library.transferTo(out);
      }
      // The native methods are in the boot loader, and System.load would bind to the agent's.
      if (BootLoader.getNativeLibraries().loadLibrary(SampledEvents.class, file) == null) {
        throw new UnsatisfiedLinkError("the file has gone");
      }
    } finally {
      var unused = file.delete() && folder.delete();
    }
  }
}
