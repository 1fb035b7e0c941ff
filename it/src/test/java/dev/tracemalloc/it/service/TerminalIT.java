package dev.tracemalloc.it.service;

import static dev.tracemalloc.it.service.Services.await;
import static dev.tracemalloc.it.service.Services.puppet;
import static dev.tracemalloc.it.service.Services.tell;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Running;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code watch} in a real terminal, on a tmux server of the test's own. */
@Tag("long")
class TerminalIT {
  private static final String STATUS = "Ctrl-C ends the watch";

  @TempDir Path folder;

  @Test
  void followsTheSizeAndGivesTheTerminalBack() throws Exception {
    Jdk jdk = Jdk.oldest();
    tmux("new-session", "-d", "-x", 140, "-y", 40, "sh");
    try (Running app = puppet(Services.java(jdk, folder))) {
      tmux(
          "send-keys", "\"$JAVA\" -jar \"$JAR\" watch " + app.pid() + " --interval 300ms", "Enter");
      await("the first screen", () -> screen().contains(STATUS));
      assertThat(modes()).isEqualTo("alternate 1, cursor 0");
      tell(app, 1, "keep 2000");
      await("the growth", () -> screen().contains("+2000 KiB"));

      tmux("resize-window", "-x", 60, "-y", 12);
      await(
          "a small screen",
          () ->
              screen().startsWith("Changes")
                  && screen().contains(">\n")
                  && screen().contains(STATUS));
      List<String> small = screen().lines().toList();
      assertThat(small)
          .hasSize(12)
          .anyMatch(line -> line.contains("Puppet.java"))
          .anyMatch(line -> line.contains("Total"));

      tmux("resize-window", "-x", 140, "-y", 40);
      await("a large screen", () -> screen().contains("Main type"));

      tmux("send-keys", "C-c", "");
      await("the shell's screen", () -> modes().equals("alternate 0, cursor 1"));
      tmux("send-keys", "echo status $?", "Enter");
      await("the shell", () -> screen().contains("status 130"));
      assertThat(screen())
          .contains("+2000 KiB")
          .doesNotContain(STATUS, "Exception", "tracemalloc:");
      assertThat(jdk.tracemalloc("stop", app.pid()).run().quietly().out())
          .contains("was not traced");
    } finally {
      tmux("kill-server");
    }
  }

  private String screen() {
    return tmux("capture-pane", "-p");
  }

  private String modes() {
    return tmux("display-message", "-p", "alternate #{alternate_on}, cursor #{cursor_flag}")
        .strip();
  }

  private String tmux(Object... args) {
    return new Fork(Project.tool("tmux"))
        .in(folder)
        .env("JAVA", Jdk.oldest().tool("java"))
        .env("JAR", Project.JAR)
        .args("-S", folder.resolve("tmux"), "-f", "/dev/null")
        .args(args)
        .run()
        .succeeded()
        .out();
  }
}
