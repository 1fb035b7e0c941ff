package dev.tracemalloc.internal.graph.objects;

import dev.tracemalloc.internal.graph.records.DumpException;
import dev.tracemalloc.internal.graph.records.RecordVisitor;
import dev.tracemalloc.internal.graph.records.ValueType;

/** The second pass through a dump: each object's class, and where its values are. */
final class ObjectTable implements RecordVisitor {
  static final int SIZE_UNIT = 8;

  private final AddressIndex addresses;
  private final ClassTable classes;
  private final int idSize;

  /** The number of an object's class. A {@code Class} object has the complement of its own. */
  final int[] types;

  /** An object's size in units of {@link #SIZE_UNIT}, or 0 until it is known to fit a byte. */
  final byte[] smallSizes;

  // Forty bits of position take three bytes less than a long.
  private final int[] lowPositions;
  private final byte[] highPositions;

  ObjectTable(Inventory inventory, ClassTable classes, int count) {
    this.classes = classes;
    addresses = inventory.addresses;
    idSize = inventory.bytes.idSize();
    types = new int[count];
    smallSizes = new byte[count];
    lowPositions = new int[count];
    highPositions = new byte[count];
  }

  long position(int object) {
    return (highPositions[object] & 0xFFL) << 32 | Integer.toUnsignedLong(lowPositions[object]);
  }

  /** Call it last, so that a class wins over an object that claims the same address. */
  void addClasses() {
    for (HeapClass type : classes.all) {
      if (type.object != HeapGraph.NONE) {
        types[type.object] = ~type.number();
      }
    }
  }

  @Override
  public void instance(long id, long classId, long at, long length) throws DumpException {
    HeapClass type = classes.get(classId);
    InstanceShape shape = type.shape;
    if (shape == null) {
      shape = new InstanceShape(type, idSize, classes.layout);
      type.shape = shape;
    }
    if (shape.lengthInFile != length || type.isArray()) {
      throw DumpException.corrupt("the object near byte " + at + " does not fit its class");
    }
    add(id, type, at);
  }

  @Override
  public void objectArray(long id, long classId, long at) throws DumpException {
    HeapClass type = classes.get(classId);
    if (!type.isArray()) {
      throw DumpException.corrupt("the array near byte " + at + " does not fit its class");
    }
    add(id, type, at);
  }

  @Override
  public void primitiveArray(long id, ValueType type, long at, int length) throws DumpException {
    add(id, classes.arrayOf(type), at);
  }

  private void add(long id, HeapClass type, long at) throws DumpException {
    int object = addresses.numberOf(id);
    if (object == HeapGraph.NONE) {
      throw DumpException.corrupt("the object near byte " + at + " has no address");
    }
    types[object] = type.number();
    lowPositions[object] = (int) at;
    highPositions[object] = (byte) (at >>> 32);
  }
}
