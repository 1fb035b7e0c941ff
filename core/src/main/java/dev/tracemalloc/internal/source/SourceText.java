package dev.tracemalloc.internal.source;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;

/** Decodes a source file whose encoding is not stated. */
final class SourceText {
  private static final char REPLACEMENT = 0xFFFD;

  private SourceText() {}

  /** Splits at LF, CR and CRLF, as a compiler counts lines. */
  static List<String> lines(byte[] bytes, Charset legacy) {
    String text = decode(bytes, legacy);
    return (text.startsWith("\uFEFF") ? text.substring(1) : text).lines().toList();
  }

  static boolean declaresPackage(List<String> lines, String name) {
    for (String line : lines) {
      String[] words = line.strip().split("[\\s;]+", 3);
      if (words.length > 1 && words[0].equals("package")) {
        return words[1].equals(name);
      }
    }
    return false;
  }

  private static String decode(byte[] bytes, Charset legacy) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (mark == 0xFEFF || mark == 0xFFFE) {
      return new String(bytes, UTF_16);
    }
    String utf8 = new String(bytes, UTF_8);
    long bad = utf8.chars().filter(c -> c == REPLACEMENT).count();
    // A stray byte must not garble the rest. In a legacy encoding, few sequences are valid by
    // chance.
    if (4 * bad <= utf8.chars().filter(c -> c > 0x7F).count()) {
      return utf8;
    }
    try {
      return legacy.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notThatOne) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /**
   * Returns the encoding that the property {@code tracemalloc.sourceEncoding} or the system names.
   */
  static Charset defaultLegacyCharset() {
    try {
      return Charset.forName(
          System.getProperty(
              "tracemalloc.sourceEncoding", System.getProperty("native.encoding", "UTF-8")));
    } catch (IllegalArgumentException unsupported) {
      return UTF_8;
    }
  }
}
