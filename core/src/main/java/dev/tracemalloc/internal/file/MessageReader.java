package dev.tracemalloc.internal.file;

import java.util.Arrays;

/** Steps through the fields of a protocol buffer that is in memory. */
final class MessageReader {
  private final byte[] bytes;
  private final int end;
  private int at;
  private int field;
  private long value;
  // Where the field's content starts, or -1 if the field is a number.
  private int start;

  MessageReader(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  private MessageReader(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    at = from;
    end = to;
  }

  /** Moves to the next field, and returns false if there is none. */
  boolean next() throws FormatException {
    if (at == end) {
      return false;
    }
    long tag = varint();
    field = (int) Math.min(tag >>> 3, Integer.MAX_VALUE);
    if (field == 0) {
      throw FormatException.corrupt("a field has no number");
    }
    switch ((int) (tag & 7)) {
      case 0 -> {
        value = varint();
        start = -1;
      }
      case 1 -> skip(8);
      case 2 -> skip(varint());
      case 5 -> skip(4);
      default -> throw FormatException.corrupt("a field has an unknown encoding");
    }
    return true;
  }

  int field() {
    return field;
  }

  long number() throws FormatException {
    if (start >= 0) {
      throw FormatException.corrupt("a field should be a number and is not");
    }
    return value;
  }

  MessageReader message() throws FormatException {
    if (start < 0) {
      throw FormatException.corrupt("a field should be a record and is not");
    }
    return new MessageReader(bytes, start, at);
  }

  /** Adds this field's numbers, of which there are many if it is packed, to a list. */
  void addTo(Numbers list) throws FormatException {
    if (start < 0) {
      list.add(value);
      return;
    }
    MessageReader packed = message();
    while (packed.at < packed.end) {
      list.add(packed.varint());
    }
  }

  /** Returns the numbers of a packed list. */
  static long[] unpack(byte[] packed) throws FormatException {
    MessageReader reader = new MessageReader(packed);
    Numbers list = new Numbers();
    while (reader.at < reader.end) {
      list.add(reader.varint());
    }
    return Arrays.copyOf(list.values, list.size);
  }

  /** Reads the rest as a record of numbers, and returns those up to a field, by field. */
  long[] numbers(int lastField) throws FormatException {
    long[] numbers = new long[lastField + 1];
    while (next()) {
      if (field <= lastField) {
        numbers[field] = number();
      }
    }
    return numbers;
  }

  private void skip(long length) throws FormatException {
    if (length < 0 || length > end - at) {
      throw FormatException.corrupt("a field's length is more than its record's");
    }
    start = at;
    at += (int) length;
  }

  private long varint() throws FormatException {
    long result = 0;
    for (int shift = 0; shift < 64 && at < end; shift += 7) {
      byte part = bytes[at++];
      result |= (long) (part & 0x7F) << shift;
      if (part >= 0) {
        return result;
      }
    }
    throw FormatException.corrupt("a number has no end");
  }

  /** A list of numbers that is used again for each record. */
  static final class Numbers {
    static final int MAX_SIZE = 1 << 20;

    private long[] values = new long[32];
    private int size;

    private void add(long number) throws FormatException {
      if (size == MAX_SIZE) {
        throw FormatException.corrupt("a row has more than " + MAX_SIZE + " frames or values");
      } else if (size == values.length) {
        values = Arrays.copyOf(values, 2 * size);
      }
      values[size++] = number;
    }

    long get(int index) {
      return values[index];
    }

    int size() {
      return size;
    }

    boolean sameAs(Numbers other) {
      return Arrays.equals(values, 0, size, other.values, 0, other.size);
    }

    void clear() {
      size = 0;
    }
  }
}
