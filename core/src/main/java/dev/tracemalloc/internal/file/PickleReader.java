package dev.tracemalloc.internal.file;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.file.PickleValues.Attributes;
import dev.tracemalloc.internal.file.PickleValues.Instance;
import dev.tracemalloc.internal.file.PickleValues.Kind;
import dev.tracemalloc.internal.file.PickleValues.Traces;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Runs the part of pickle's stack machine that CPython's {@code Snapshot.dump} uses. A name in the
 * file is only ever compared with two known ones, so nothing that the file names is loaded or run.
 * What a program has added to its snapshot is passed over.
 */
final class PickleReader {
  private static final int MAX_MARKS = 100;
  private static final int MAX_MEMO_GAP = 1000;
  // The bytes that an entry costs in a list that grows by copying.
  private static final int SLOT = 10;
  // Opcodes that build nothing cost time but no memory, so the budget would never stop them.
  private static final int MAX_IDLE_OPCODES = 1 << 20;

  private final ByteInput in;
  private final ReadBudget budget;
  private final Names names;
  private final PickleValues values;
  private final List<Object> stack = new ArrayList<>();
  private final List<Object> memo = new ArrayList<>();
  private final Deque<Integer> marks = new ArrayDeque<>();
  private int deepest;
  private int idle;

  private PickleReader(ByteInput in, RowDetail detail, ReadBudget budget) {
    this.in = in;
    this.budget = budget;
    names = new Names(budget);
    values = new PickleValues(detail, budget);
  }

  static Snapshot read(ByteInput in, RowDetail detail, ReadBudget budget) throws IOException {
    PickleReader reader = new PickleReader(in, detail, budget);
    for (int opcode = in.next(); opcode != Opcode.STOP; opcode = in.next()) {
      reader.run(opcode);
    }
    // This also makes gzip compare its checksum.
    if (in.hasMore()) {
      throw FormatException.corrupt("more data follows the end of the pickle");
    }
    return reader.values.snapshot(reader.pop());
  }

  private void run(int opcode) throws IOException {
    switch (opcode) {
      case Opcode.PROTO -> protocol(in.next());
      case Opcode.FRAME -> frame(in.littleEndian(8));
      case Opcode.MARK -> mark();
      case Opcode.DUP -> push(peek());
      case Opcode.NONE, Opcode.NEWTRUE, Opcode.NEWFALSE -> push(PickleValues.OTHER);
      case Opcode.BINFLOAT -> {
        in.littleEndian(8);
        push(PickleValues.OTHER);
      }
      case Opcode.BININT1 -> push(in.littleEndian(1));
      case Opcode.BININT2 -> push(in.littleEndian(2));
      case Opcode.BININT -> push((long) (int) in.littleEndian(4));
      case Opcode.LONG1 -> push(longInteger(in.next()));
      case Opcode.SHORT_BINUNICODE -> push(string(in.littleEndian(1)));
      case Opcode.BINUNICODE -> push(string(in.littleEndian(4)));
      case Opcode.BINUNICODE8 -> push(string(in.littleEndian(8)));
      case Opcode.MEMOIZE -> put(memo.size());
      case Opcode.BINPUT -> put(in.littleEndian(1));
      case Opcode.LONG_BINPUT -> put(in.littleEndian(4));
      case Opcode.BINGET -> get(in.littleEndian(1));
      case Opcode.LONG_BINGET -> get(in.littleEndian(4));
      case Opcode.EMPTY_TUPLE -> push(values.tuple(pop(0)));
      case Opcode.TUPLE1 -> push(values.tuple(pop(1)));
      case Opcode.TUPLE2 -> push(values.tuple(pop(2)));
      case Opcode.TUPLE3 -> push(values.tuple(pop(3)));
      case Opcode.TUPLE -> push(values.tuple(popToMark()));
      case Opcode.EMPTY_LIST -> push(values.list());
      case Opcode.APPEND -> append(pop(1));
      case Opcode.APPENDS -> append(popToMark());
      case Opcode.EMPTY_DICT -> push(values.dict());
      case Opcode.SETITEM -> set(pop(2));
      case Opcode.SETITEMS -> set(popToMark());
      case Opcode.GLOBAL -> push(values.kind(line(), line()));
      case Opcode.STACK_GLOBAL -> {
        String name = as(String.class, pop());
        push(values.kind(as(String.class, pop()), name));
      }
      case Opcode.NEWOBJ ->
          push(pop(2).get(0) instanceof Kind kind ? values.instance(kind) : PickleValues.OTHER);
      case Opcode.BUILD -> build(pop());
      default -> passOver(opcode);
    }
  }

  private void build(Object state) throws FormatException {
    if (peek() instanceof Instance instance && state instanceof Attributes attributes) {
      instance.attributes = attributes;
    }
    idle();
  }

  /** Keeps the stack right for the opcodes that only other objects need. */
  private void passOver(int opcode) throws IOException {
    idle();
    switch (opcode) {
      case Opcode.POP -> pop();
      case Opcode.POP_MARK, Opcode.ADDITEMS -> popToMark();
      case Opcode.EMPTY_SET -> push(PickleValues.OTHER);
      case Opcode.FROZENSET -> pushOther(popToMark());
      case Opcode.REDUCE -> pushOther(pop(2));
      case Opcode.NEWOBJ_EX -> pushOther(pop(3));
      case Opcode.SHORT_BINBYTES -> pushOther(in.bytes(in.littleEndian(1)));
      case Opcode.BINBYTES, Opcode.LONG4 -> pushOther(in.bytes(in.littleEndian(4)));
      case Opcode.BINBYTES8, Opcode.BYTEARRAY8 -> pushOther(in.bytes(in.littleEndian(8)));
      default ->
          throw new FormatException(
              "this pickle is corrupt or is not a tracemalloc snapshot: it has the opcode 0x"
                  + Integer.toHexString(opcode));
    }
  }

  private void pushOther(Object unusedParts) throws FormatException {
    push(PickleValues.OTHER);
  }

  private void protocol(int version) throws FormatException {
    if (version < 2 || version > 5) {
      throw new FormatException(
          "this looks like a pickle of protocol " + version + "; only 2 to 5 are read");
    }
    idle();
  }

  private void frame(long length) throws FormatException {
    if (length < 0 || length > 2L * ByteInput.MAX_LENGTH) {
      throw FormatException.corrupt(
          "a frame claims a length of " + Long.toUnsignedString(length) + " bytes");
    }
    idle();
  }

  private void idle() throws FormatException {
    if (++idle > MAX_IDLE_OPCODES) {
      throw FormatException.corrupt(
          "it repeats opcodes that mean nothing, as a compression bomb does");
    }
  }

  private Object longInteger(int length) throws IOException {
    byte[] bigEndian = new byte[Math.max(1, length)];
    for (int i = length - 1; i >= 0; i--) {
      bigEndian[i] = (byte) in.next();
    }
    BigInteger value = new BigInteger(bigEndian);
    return value.bitLength() < Long.SIZE ? value.longValue() : PickleValues.OTHER;
  }

  private String string(long length) throws IOException {
    return names.decode(in.bytes(length));
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.next(); c != '\n'; c = in.next()) {
      if (line.append((char) c).length() > 1000) {
        throw FormatException.corrupt("a class name has no end");
      }
    }
    return line.toString();
  }

  private void append(List<Object> items) throws FormatException {
    if (peek() instanceof Traces list) {
      values.append(list, items);
    } else {
      idle();
    }
  }

  private void set(List<Object> items) throws FormatException {
    for (int i = 0; i + 1 < items.size(); i += 2) {
      budget.spend(64);
      if (peek() instanceof Attributes attributes && items.get(i) instanceof String name) {
        attributes.byName.put(name, items.get(i + 1));
      }
    }
  }

  private void put(long index) throws FormatException {
    // Picklers number their memo upwards, so a long jump would only serve to claim memory.
    if (index > memo.size() + MAX_MEMO_GAP) {
      throw FormatException.corrupt("it numbers its values out of order");
    }
    budget.spend(SLOT * Math.max(1, index + 1 - memo.size()) + (peek() instanceof Long ? 24 : 0));
    while (memo.size() <= index) {
      memo.add(PickleValues.OTHER);
    }
    memo.set((int) index, peek());
  }

  private void get(long index) throws FormatException {
    if (index >= memo.size()) {
      throw FormatException.corrupt("it refers to a value that it does not hold");
    }
    push(memo.get((int) index));
  }

  private void mark() throws FormatException {
    if (marks.size() == MAX_MARKS) {
      throw PickleValues.notASnapshot();
    }
    marks.push(stack.size());
  }

  private void push(Object value) throws FormatException {
    stack.add(value);
    if (stack.size() > deepest) {
      deepest++;
      budget.spend(4 * SLOT);
    }
  }

  private Object peek() throws FormatException {
    require(1);
    return stack.get(stack.size() - 1);
  }

  private Object pop() throws FormatException {
    require(1);
    return stack.remove(stack.size() - 1);
  }

  private List<Object> pop(int count) throws FormatException {
    require(count);
    List<Object> top = stack.subList(stack.size() - count, stack.size());
    List<Object> items = new ArrayList<>(top);
    top.clear();
    return items;
  }

  private List<Object> popToMark() throws FormatException {
    if (marks.isEmpty()) {
      throw FormatException.corrupt("a sequence has no start");
    }
    return pop(stack.size() - marks.pop());
  }

  private void require(int count) throws FormatException {
    if (stack.size() - (marks.isEmpty() ? 0 : marks.getFirst()) < count) {
      throw FormatException.corrupt("an opcode lacks its values");
    }
  }

  private static <T> T as(Class<T> type, Object value) throws FormatException {
    if (!type.isInstance(value)) {
      throw PickleValues.notASnapshot();
    }
    return type.cast(value);
  }
}
