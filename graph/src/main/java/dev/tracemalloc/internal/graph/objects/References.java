package dev.tracemalloc.internal.graph.objects;

import static dev.tracemalloc.internal.graph.objects.HeapGraph.NONE;

import dev.tracemalloc.internal.graph.objects.InstanceShape.Slot;
import dev.tracemalloc.internal.graph.records.DumpBytes;
import dev.tracemalloc.internal.graph.records.ValueType;
import org.jspecify.annotations.Nullable;

/** A cursor over all that one object refers to, be it weakly. It makes no garbage. */
public final class References {
  /** How an object refers to another. */
  public enum Kind {
    /** An instance's field, or a class's static field. */
    FIELD,
    /** An array's element. */
    ELEMENT,
    /** From an object to its class. */
    CLASS,
    /** From a class to its loader. */
    LOADER,
    /** From a class to its superclass, signers or protection domain. */
    PART
  }

  private static final Slot[] NO_SLOTS = {};

  // After its fields or elements, an object has these references.
  private static final int OWN_CLASS = 0;
  private static final int LOADER = 1;
  private static final int SUPERCLASS = 2;
  private static final int SIGNERS = 3;
  private static final int DOMAIN = 4;

  private final HeapGraph graph;
  private final DumpBytes bytes;
  private @Nullable HeapClass mirrored;
  private Slot[] slots = NO_SLOTS;
  private int classObject;
  private long position;
  private int count;
  private int index;
  private int extra;
  private int target;
  private Kind kind = Kind.FIELD;
  private @Nullable Field field;

  public References(HeapGraph graph) {
    this.graph = graph;
    bytes = graph.bytes;
  }

  /** Moves before the first reference of an object. */
  public void of(int object) {
    HeapClass type = graph.classOf(object);
    InstanceShape shape = type.shape;
    mirrored = graph.asClass(object);
    classObject = type.object;
    index = 0;
    extra = 0;
    slots = shape == null ? NO_SLOTS : shape.references;

    if (mirrored != null) {
      count = mirrored.statics.size();
    } else {
      count = type.elementType() == ValueType.OBJECT ? graph.lengthOf(object) : slots.length;
    }
    position = count == 0 ? 0 : graph.objects.position(object);
  }

  /** Moves to the next reference that is not null, if there is one. */
  public boolean next() {
    while (index < count) {
      target = member(index++);
      if (target != NONE) {
        return true;
      }
    }
    field = null;
    while (extra <= (mirrored == null ? OWN_CLASS : DOMAIN)) {
      target = implicit(extra++);
      if (target != NONE) {
        return true;
      }
    }
    return false;
  }

  public int target() {
    return target;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns null unless the kind is {@link Kind#FIELD}. */
  public @Nullable Field field() {
    return field;
  }

  private int member(int i) {
    if (mirrored != null) {
      kind = Kind.FIELD;
      field = mirrored.statics.get(i);
      return graph.targetOf(field);
    } else if (slots.length > 0) {
      kind = Kind.FIELD;
      field = slots[i].field();
      return graph.addresses.numberOf(bytes.id(position + slots[i].offset()));
    }
    kind = Kind.ELEMENT;
    field = null;
    return graph.addresses.numberOf(bytes.id(position + (long) i * bytes.idSize()));
  }

  private int implicit(int which) {
    HeapClass type = mirrored;
    if (type == null || which == OWN_CLASS) {
      kind = Kind.CLASS;
      return classObject;
    }
    kind = which == LOADER ? Kind.LOADER : Kind.PART;
    return switch (which) {
      case LOADER -> type.loader;
      case SUPERCLASS -> type.superclass == null ? NONE : type.superclass.object;
      case SIGNERS -> type.signers;
      default -> type.protectionDomain;
    };
  }
}
