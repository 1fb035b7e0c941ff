package dev.tracemalloc.internal.agent.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tracemalloc.internal.agent.record.ThreadState;
import dev.tracemalloc.internal.agent.record.Threads;
import dev.tracemalloc.internal.agent.tracer.Tracer;
import dev.tracemalloc.internal.link.Mailbox;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import java.util.function.Consumer;

/** The agent's side of the {@link Mailbox}. It runs on the JVM's attach thread. */
public final class MailboxKeeper implements Consumer<Object> {
  private static final int OPEN_OFFERS = 64;

  private final Tracer tracer;
  private final List<File> offers = new ArrayList<>();

  public MailboxKeeper(Tracer tracer) {
    this.tracer = tracer;
  }

  /** Takes the JVM's agent properties, which are about to be sent to whoever asked. */
  @Override
  public synchronized void accept(Object agentProperties) {
    ThreadState thread = Threads.current();
    thread.mute();
    try {
      for (File folder : List.copyOf(offers)) {
        if (new File(folder, Mailbox.REQUEST).isFile()) {
          offers.remove(folder);
          serve(folder);
        }
      }
      if (offers.size() == OPEN_OFFERS) {
        offers.remove(0);
      }
      File offer = new File(temporaryFolder(), ".tracemalloc-" + UUID.randomUUID());
      offers.add(offer);
      ((Properties) agentProperties).setProperty(Mailbox.OFFER, offer.getAbsolutePath());
    } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
      // The caller finds no answer and says so. Other tools read these properties too.
    } finally {
      thread.unmute();
    }
  }

  private void serve(File folder) throws IOException {
    File answer = new File(folder, Mailbox.ANSWER);
    try (InputStream in = new FileInputStream(new File(folder, Mailbox.REQUEST))) {
      String[] request = new String(in.readAllBytes(), UTF_8).split("\n", 2);
      write(answer, AttachRequests.answer(tracer, request[0], request[1]));
    } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
      var unused = answer.delete();
      boolean explained =
          e instanceof IllegalArgumentException || e instanceof IllegalStateException;
      String cause = explained ? String.valueOf(e.getMessage()) : e.toString();
      write(new File(folder, Mailbox.ERROR), cause.getBytes(UTF_8));
    }
  }

  /** A stream, since a channel would leave a direct buffer of the same size with the thread. */
  private static void write(File file, byte[] bytes) throws IOException {
    try (OutputStream out = new FileOutputStream(file)) {
      out.write(bytes);
    }
  }

  /** On Linux the attach mechanism itself needs /tmp, whatever the program's own choice is. */
  private static String temporaryFolder() {
    boolean linux = "Linux".equals(System.getProperty("os.name"));
    return linux ? "/tmp" : System.getProperty("java.io.tmpdir");
  }
}
