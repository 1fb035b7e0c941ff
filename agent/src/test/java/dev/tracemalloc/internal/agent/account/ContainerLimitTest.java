package dev.tracemalloc.internal.agent.account;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.internal.facts.Account;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContainerLimitTest {
  @TempDir Path root;

  @Test
  void takesTheLowestLimitAboveTheProcess() throws IOException {
    write("proc/self/cgroup", "0::/pod/app");
    write("sys/fs/cgroup/pod/app/memory.max", "max");
    write("sys/fs/cgroup/pod/memory.max", "1000");
    write("sys/fs/cgroup/memory.max", "5000");

    assertThat(ContainerLimit.read(root.toString())).isEqualTo(1000);
  }

  @Test
  void readsVersionOneWhereTheContainerSeesOnlyItsOwnGroup() throws IOException {
    write("proc/self/cgroup", "5:cpu:/\n4:memory:/docker/abc");
    write("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712");
    assertThat(ContainerLimit.read(root.toString())).isEqualTo(Account.NO_LIMIT);

    write("sys/fs/cgroup/memory/memory.limit_in_bytes", "2000");
    assertThat(ContainerLimit.read(root.toString())).isEqualTo(2000);
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text + "\n");
  }
}
