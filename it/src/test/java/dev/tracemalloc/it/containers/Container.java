package dev.tracemalloc.it.containers;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What a container runtime sets up, made with bubblewrap: namespaces for processes, mounts and the
 * network, and a read-only root with little in it.
 */
final class Container {
  static final int ROOT = 0;

  /** What container runtimes leave to root, as far as attaching needs, and a debugger's right. */
  private static final List<String> DEBUGGER =
      List.of("CHOWN", "DAC_OVERRIDE", "FOWNER", "KILL", "SETGID", "SETUID", "SYS_PTRACE");

  private final List<Object> mounts = new ArrayList<>();
  private final Path java;
  private final int user;

  Container(Jdk jdk, int user) throws IOException {
    Fork probe = new Fork(Project.tool("bwrap")).args("--unshare-all", "--bind", "/", "/", "true");
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can be another user");
    Project.require(probe.run().status() == 0, "this machine allows no namespaces");
    this.user = user;
    Path home = jdk.home().toRealPath();
    java = home.resolve("bin/java");
    for (String folder : List.of("/usr", "/etc", "/bin", "/lib", "/lib64")) {
      if (Files.exists(Path.of(folder))) {
        with(Path.of(folder), folder);
      }
    }
    // A JDK from conda keeps its native libraries two folders up.
    Path files = home.endsWith("lib/jvm") ? home.getParent().getParent() : home;
    with(files, files.toString());
  }

  /** Adds a file or a folder to the image. */
  Container with(Path source, String path) {
    addParents(path);
    mounts.addAll(List.of("--ro-bind", source, path));
    return this;
  }

  Container withVolume(Path source, String path) {
    mounts.addAll(List.of("--bind", source, path));
    return this;
  }

  Container withTmp() {
    mounts.addAll(0, List.of("--perms", "1777", "--tmpfs", "/tmp"));
    return this;
  }

  /** Starts describing a JVM that is process 1 of a new namespace. */
  Fork java() {
    return enter(new Fork(Project.tool("bwrap")).args("--unshare-pid", "--as-pid-1"));
  }

  /** Starts describing a JVM in the process namespace of another container's. */
  Fork javaBeside(ProcessHandle other) {
    String namespace = "/proc/" + other.pid() + "/ns/pid";
    Fork shell = new Fork(Project.tool("sh")).args("-c", "exec \"$@\" 9<\"$0\"", namespace);
    return enter(shell.args(Project.tool("bwrap"), "--pidns", 9));
  }

  private Fork enter(Fork bwrap) {
    bwrap.args("--unshare-net", "--unshare-uts", "--hostname", "pod", "--cap-drop", "ALL");
    DEBUGGER.forEach(capability -> bwrap.args("--cap-add", "CAP_" + capability));
    return bwrap
        .args("--perms", "0755", "--dir", "/tmp")
        .args(mounts.toArray())
        .args("--proc", "/proc", "--dev", "/dev", "--remount-ro", "/", "--chdir", "/")
        .args("setpriv", "--reuid=" + user, "--regid=" + user, "--clear-groups")
        .args(user == ROOT ? "--no-new-privs" : "--inh-caps=-all")
        .args(java, "-Xmx256m", "-XX:TieredStopAtLevel=1");
  }

  /** Bubblewrap would make them for root alone. */
  private void addParents(String path) {
    Path parent = Path.of(path).getParent();
    if (parent.getNameCount() > 0) {
      addParents(parent.toString());
      mounts.addAll(List.of("--dir", parent));
    }
  }
}
