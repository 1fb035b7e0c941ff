package dev.tracemalloc.internal.file;

/** The opcodes of Python's pickle format that a snapshot needs, under Python's names. */
public final class Opcode {
  public static final int ADDITEMS = 0x90;
  public static final int APPEND = 0x61;
  public static final int APPENDS = 0x65;
  public static final int BINBYTES = 0x42;
  public static final int BINBYTES8 = 0x8E;
  public static final int BINFLOAT = 0x47;
  public static final int BINGET = 0x68;
  public static final int BININT = 0x4A;
  public static final int BININT1 = 0x4B;
  public static final int BININT2 = 0x4D;
  public static final int BINPUT = 0x71;
  public static final int BINUNICODE = 0x58;
  public static final int BINUNICODE8 = 0x8D;
  public static final int BUILD = 0x62;
  public static final int BYTEARRAY8 = 0x96;
  public static final int DUP = 0x32;
  public static final int EMPTY_DICT = 0x7D;
  public static final int EMPTY_LIST = 0x5D;
  public static final int EMPTY_SET = 0x8F;
  public static final int EMPTY_TUPLE = 0x29;
  public static final int FRAME = 0x95;
  public static final int FROZENSET = 0x91;
  public static final int GLOBAL = 0x63;
  public static final int LONG1 = 0x8A;
  public static final int LONG4 = 0x8B;
  public static final int LONG_BINGET = 0x6A;
  public static final int LONG_BINPUT = 0x72;
  public static final int MARK = 0x28;
  public static final int MEMOIZE = 0x94;
  public static final int NEWFALSE = 0x89;
  public static final int NEWOBJ = 0x81;
  public static final int NEWOBJ_EX = 0x92;
  public static final int NEWTRUE = 0x88;
  public static final int NONE = 0x4E;
  public static final int POP = 0x30;
  public static final int POP_MARK = 0x31;
  public static final int PROTO = 0x80;
  public static final int REDUCE = 0x52;
  public static final int SETITEM = 0x73;
  public static final int SETITEMS = 0x75;
  public static final int SHORT_BINBYTES = 0x43;
  public static final int SHORT_BINUNICODE = 0x8C;
  public static final int STACK_GLOBAL = 0x93;
  public static final int STOP = 0x2E;
  public static final int TUPLE = 0x74;
  public static final int TUPLE1 = 0x85;
  public static final int TUPLE2 = 0x86;
  public static final int TUPLE3 = 0x87;

  private Opcode() {}
}
