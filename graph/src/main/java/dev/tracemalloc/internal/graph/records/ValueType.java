package dev.tracemalloc.internal.graph.records;

/** The type of a field or of an array's elements. */
public enum ValueType {
  OBJECT(0),
  BOOLEAN(1),
  CHAR(2),
  FLOAT(4),
  DOUBLE(8),
  BYTE(1),
  SHORT(2),
  INT(4),
  LONG(8);

  private static final ValueType[] ALL = values();
  private static final int OBJECT_CODE = 2;
  private static final int BOOLEAN_CODE = 4;

  private final int size;

  ValueType(int size) {
    this.size = size;
  }

  static ValueType of(int code) throws DumpException {
    if (code == OBJECT_CODE) {
      return OBJECT;
    } else if (code < BOOLEAN_CODE || code - BOOLEAN_CODE + 1 >= ALL.length) {
      throw DumpException.corrupt("a value has an unknown type");
    }
    return ALL[code - BOOLEAN_CODE + 1];
  }

  /** Returns the bytes of one value, where a reference takes so many. */
  public int size(int referenceSize) {
    return this == OBJECT ? referenceSize : size;
  }
}
