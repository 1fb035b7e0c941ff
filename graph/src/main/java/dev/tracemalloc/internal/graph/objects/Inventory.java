package dev.tracemalloc.internal.graph.objects;

import dev.tracemalloc.internal.graph.records.ClassRecord;
import dev.tracemalloc.internal.graph.records.DumpBytes;
import dev.tracemalloc.internal.graph.records.RecordVisitor;
import dev.tracemalloc.internal.graph.records.RootKind;
import dev.tracemalloc.internal.graph.records.ValueType;
import dev.tracemalloc.internal.graph.tables.LongMap;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The first pass through a dump: where the objects are, and all that is not an object. */
final class Inventory implements RecordVisitor {
  /** HotSpot cuts an array to fit a record, whose length has 32 bits. */
  private static final long LONGEST_ARRAY_BYTES = (1L << 32) - 64;

  private static final int LENGTH_BITS = 16;

  record RootRecord(RootKind kind, long id, int thread, int frame) {}

  final DumpBytes bytes;
  final AddressIndex addresses = new AddressIndex();
  final List<ClassRecord> classes = new ArrayList<>();
  final List<RootRecord> roots = new ArrayList<>();
  final LongMap classNames = new LongMap();
  final LongMap classesBySerial = new LongMap();
  final LongMap frames = new LongMap();
  final LongMap stacks = new LongMap();
  boolean hasCutArray;

  private final LongMap symbols = new LongMap();

  Inventory(DumpBytes bytes) {
    this.bytes = bytes;
  }

  /** Returns a name from the symbol table, or "?" if the dump lacks it. */
  String symbol(long id) {
    long place = symbols.get(id);
    if (place == 0) {
      return "?";
    }
    // With its length before it, it is what DataInput reads: UTF-8 as class files modify it.
    int length = (int) place & ((1 << LENGTH_BITS) - 1);
    byte[] text = bytes.bytes((place >>> LENGTH_BITS) - 2, length + 2);
    ByteBuffer.wrap(text).putShort((short) length);
    try {
      return new DataInputStream(new ByteArrayInputStream(text)).readUTF();
    } catch (IOException malformed) {
      return "?";
    }
  }

  /** Returns about how much heap all but the objects take, in this and in later stages. */
  long overhead() {
    return 48L * (symbols.size() + frames.size()) + 100L * roots.size() + 2500L * classes.size();
  }

  @Override
  public void symbol(long id, long at, int length) {
    symbols.put(id, at << LENGTH_BITS | length);
  }

  @Override
  public void loadedClass(int serial, long id, long name) {
    if (id != 0 && name != 0) {
      classNames.put(id, name);
      classesBySerial.put(serial, id);
    }
  }

  @Override
  public void frame(long id, long at) {
    frames.put(id, at);
  }

  @Override
  public void stack(int thread, long at) {
    stacks.put(thread, at);
  }

  @Override
  public void root(RootKind kind, long id, int thread, int frame) {
    roots.add(new RootRecord(kind, id, thread, frame));
  }

  @Override
  public void classRecord(ClassRecord record) {
    classes.add(record);
    addresses.add(record.id());
  }

  @Override
  public void instance(long id, long classId, long at, long length) {
    addresses.add(id);
  }

  @Override
  public void objectArray(long id, long classId, long at) {
    addresses.add(id);
    hasCutArray |= bytes.u4(at - bytes.idSize() - 4) * bytes.idSize() > LONGEST_ARRAY_BYTES;
  }

  @Override
  public void primitiveArray(long id, ValueType type, long at, int length) {
    addresses.add(id);
    hasCutArray |= (long) length * type.size(0) > LONGEST_ARRAY_BYTES;
  }
}
