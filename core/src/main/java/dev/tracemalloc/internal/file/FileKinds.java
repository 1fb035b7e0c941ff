package dev.tracemalloc.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Knows by their first bytes the files that people mistake for snapshots. */
final class FileKinds {
  static final String NOT_A_SNAPSHOT =
      "this is not a snapshot, a pprof heap profile, a JFR recording or a CPython snapshot pickle";

  private FileKinds() {}

  static boolean isGzip(byte[] head) {
    return head.length >= 2 && head[0] == 0x1F && head[1] == (byte) 0x8B;
  }

  static boolean isRecording(byte[] head) {
    return new String(head, ISO_8859_1).startsWith("FLR\0");
  }

  // In a protocol buffer these bytes would start field 32 or above, which pprof does not have.
  static boolean isPickle(byte[] head) {
    return head.length >= 2 && head[0] == (byte) 0x80 && head[1] >= 2;
  }

  /** Throws unless these bytes could start a profile. */
  static void requireProfile(byte[] head) throws FormatException {
    String text = new String(head, ISO_8859_1);
    if (head.length == 0) {
      throw new FormatException("the file is empty");
    } else if (text.startsWith("JAVA PROFILE")) {
      throw new FormatException(
          "this is a heap dump, which only the commands read, and only from a file; convert it with 'tracemalloc export --format pprof'");
    } else if (text.startsWith("PK\3\4")) {
      throw new FormatException("this is a zip or jar file, not a snapshot");
    } else if (text.startsWith("ccopy_reg\n") || text.startsWith("ccopyreg\n")) {
      throw new FormatException("this is a pickle of protocol 0 or 1; only 2 to 5 are read");
    } else if (isGzip(head)) {
      throw new FormatException("the file is gzipped twice; gunzip it once");
    } else if (head.length == 1 && (head[0] == 0x1F || head[0] == (byte) 0x80)) {
      throw FormatException.endsEarly();
    } else if (head.length > 1 && isText(head)) {
      throw new FormatException("this is a text file, not a snapshot");
    } else if (head[0] < 8 || ((head[0] & 7) != 0 && (head[0] & 7) != 2)) {
      throw new FormatException(NOT_A_SNAPSHOT);
    }
  }

  private static boolean isText(byte[] head) {
    for (byte b : head) {
      if (b < ' ' && b != '\n' && b != '\r' && b != '\t') {
        return false;
      }
    }
    return true;
  }

  /** Cuts a name from a file to a length that suits an error message. */
  static String brief(String name) {
    return name.length() <= 80 ? name : name.substring(0, 80) + "...";
  }
}
