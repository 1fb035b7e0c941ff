package com.acme;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Keeps a buffer for each user who is logged in. With -Dcareless it has three memory bugs. */
final class Sessions {
  private static final boolean CARELESS = Boolean.getBoolean("careless");

  private final Map<Integer, byte[]> buffers = new HashMap<>();

  void logIn(int user) {
    buffers.put(user, new byte[1024]);
  }

  void logOut(int user) {
    if (!CARELESS) {
      buffers.remove(user);
    }
  }

  int count() {
    return CARELESS ? Map.copyOf(buffers).size() : buffers.size();
  }

  void restore(Path file) throws IOException {
    BufferedReader users = Files.newBufferedReader(file);
    try {
      users.lines().map(Integer::valueOf).forEach(this::logIn);
    } finally {
      if (!CARELESS) {
        users.close();
      }
    }
  }
}
