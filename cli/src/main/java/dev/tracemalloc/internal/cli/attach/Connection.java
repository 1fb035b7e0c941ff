package dev.tracemalloc.internal.cli.attach;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.tools.attach.AgentInitializationException;
import com.sun.tools.attach.AgentLoadException;
import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import dev.tracemalloc.internal.link.Mailbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The command line's side of the {@link Mailbox}. */
final class Connection implements AutoCloseable {
  private static final String JAR = "tracemalloc.jar";

  private final Target target;
  private final TargetTmp targetTmp;
  private final VirtualMachine jvm;
  private @Nullable String offer;
  private volatile @Nullable SharedFolder inUse;

  Connection(Target target) throws IOException {
    this.target = target;
    targetTmp = new TargetTmp(target);
    try {
      jvm = targetTmp.attach();
    } catch (AttachNotSupportedException | IOException e) {
      boolean forbidden = String.valueOf(e.getMessage()).contains("does not support the attach");
      throw forbidden ? target.forbidden() : lost(e);
    }
    ring();
  }

  boolean hasAgent() {
    return offer != null;
  }

  /** Loads the agent, and leaves it idle. */
  void loadAgent() throws IOException {
    String version = jvm.getSystemProperties().getProperty("java.specification.version", "");
    if (!version.matches("[0-9]{2,4}") || Integer.parseInt(version) < 17) {
      throw target.failure("runs Java " + version + ", and the agent needs 17 or later");
    }
    Path jar = OwnJar.path();
    // The JVM takes the first "=" for the start of the options.
    if (target.sees(jar) && !target.hasOtherOwner() && !jar.toString().contains("=")) {
      load(jar.toString());
    } else {
      String tmp =
          Files.isDirectory(Path.of("/tmp")) ? "/tmp" : System.getProperty("java.io.tmpdir");
      String path = Path.of(tmp, ".tracemalloc-" + UUID.randomUUID()).toString();
      try (SharedFolder folder = new SharedFolder(target, path, JAR)) {
        inUse = folder;
        folder.deliver(JAR, Files.readAllBytes(jar));
        load(Path.of(path, JAR).toString());
      }
    }
    ring();
    if (!hasAgent()) {
      String cause = jvm.getSystemProperties().getProperty(Mailbox.LOAD_FAILURE, "no answer");
      throw target.failure("could not start the agent: " + cause);
    }
  }

  synchronized byte[] ask(String verb, String argument) throws IOException {
    // An offer lapses once other tools have rung often enough.
    ring();
    if (offer == null) {
      throw target.failure("is not traced; start with 'tracemalloc attach " + target.pid() + "'");
    }
    try (SharedFolder folder =
        new SharedFolder(target, offer, Mailbox.REQUEST, Mailbox.ANSWER, Mailbox.ERROR)) {
      inUse = folder;
      folder.deliver(Mailbox.REQUEST, (verb + "\n" + argument).getBytes(UTF_8));
      ring();
      Optional<byte[]> error = folder.read(Mailbox.ERROR);
      if (error.isPresent()) {
        throw new IOException("process " + target.pid() + ": " + new String(error.get(), UTF_8));
      }
      return folder
          .read(Mailbox.ANSWER)
          .orElseThrow(() -> target.failure("gave no answer; its heap or its /tmp may be full"));
    }
  }

  /** Takes no lock, so that Ctrl-C cleans up even while the target hangs. */
  @Override
  public void close() {
    SharedFolder folder = inUse;
    if (folder != null) {
      folder.close();
    }
  }

  private void ring() throws IOException {
    try {
      targetTmp.link();
      offer = jvm.getAgentProperties().getProperty(Mailbox.OFFER);
    } catch (IOException e) {
      throw lost(e);
    }
  }

  private void load(String jar) throws IOException {
    try {
      jvm.loadAgent(jar, Mailbox.QUIET_LOAD);
    } catch (AgentLoadException | AgentInitializationException e) {
      throw target.failure("refused the agent: " + oneLine(e));
    } catch (IOException e) {
      throw lost(e);
    }
  }

  private IOException lost(Exception cause) {
    return target.failure(target.isAlive() ? "does not answer: " + oneLine(cause) : "has ended");
  }

  private static String oneLine(Exception cause) {
    return String.valueOf(cause.getMessage()).strip().replaceAll("\\s+", " ");
  }
}
