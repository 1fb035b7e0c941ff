package dev.tracemalloc.internal.cli.attach;

import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The /tmp in which a JVM on Linux listens for attach.
 *
 * <p>A sidecar, or a shell beside a service with a private /tmp, shares the target's process ids
 * and not that folder. JDK 17 and 21 then look in their own /tmp, and give up after ten seconds in
 * which the target has printed its threads. So their socket's name is linked to the real one.
 */
final class TargetTmp {
  private static final Path OWN = Path.of("/tmp");

  /** The oldest JDK that is known to look in the target's folder by itself. */
  private static final int MENDED = 25;

  private final Target target;
  private final Path folder;
  private final boolean misleadsJdk;

  /** Throws before the target is signalled, if it could not answer. */
  TargetTmp(Target target) throws IOException {
    this.target = target;
    folder = target.reach(OWN.toString());
    boolean reached = !folder.equals(OWN);
    if (reached && !Files.isWritable(folder)) {
      throw target.failure(
          "has no /tmp that can be written, which attach needs; mount one, or use -javaagent");
    }
    misleadsJdk =
        reached && Runtime.version().feature() < MENDED && !target.sees(OWN) && sharesPids();
  }

  VirtualMachine attach() throws AttachNotSupportedException, IOException {
    // The file tells the target that the signal asks for attach, and not for a list of threads.
    File request = folder.resolve(".attach_pid" + target.pid()).toFile();
    link();
    boolean made = misleadsJdk && request.createNewFile();
    try {
      return VirtualMachine.attach(Long.toString(target.pid()));
    } finally {
      if (made) {
        var unused = request.delete();
      }
    }
  }

  /** The JDK connects anew for each request, and another command may have taken its link away. */
  void link() throws IOException {
    if (misleadsJdk) {
      String socket = ".java_pid" + target.pid();
      try {
        Files.createSymbolicLink(OWN.resolve(socket), folder.resolve(socket))
            .toFile()
            .deleteOnExit();
      } catch (FileAlreadyExistsException linked) {
        // The JDK checks who owns the socket that it leads to.
      }
    }
  }

  private boolean sharesPids() throws IOException {
    Path namespace = Path.of("/proc", Long.toString(target.pid()), "ns/pid");
    return Files.isSameFile(namespace, Path.of("/proc/self/ns/pid"));
  }
}
