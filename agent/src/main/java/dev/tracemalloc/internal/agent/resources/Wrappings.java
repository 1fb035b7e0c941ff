package dev.tracemalloc.internal.agent.resources;

import dev.tracemalloc.internal.agent.stacks.CallStack;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import jdk.internal.misc.Unsafe;

/**
 * Finds what a connection, or a class of the application, wraps: the resources that were opened
 * while it was being made, and those that its fields lead to through closeable objects.
 */
final class Wrappings {
  private static final int MOST_RECENT = 32;
  private static final int MOST_VISITED = 64;

  private record Recent(Resource resource, List<StackTraceElement> stack) {}

  private static final ClassValue<long[]> REFERENCE_FIELDS =
      new ClassValue<>() {
        @Override
        protected long[] computeValue(Class<?> type) {
          return referenceFields(type);
        }
      };

  @SuppressWarnings("ThreadLocalUsage") // Each run has its own.
  private final ThreadLocal<Deque<Recent>> recent = new ThreadLocal<>();

  private final OpenResources open;

  Wrappings(OpenResources open) {
    this.open = open;
  }

  /** Remembers a resource for a while, if something that could wrap it is being made. */
  void opened(Resource resource, List<StackTraceElement> callers) {
    for (StackTraceElement frame : callers) {
      String method = frame.getMethodName();
      if (!CallStack.isJdk(frame)
          && (method.equals("<init>")
              || method.equals("connect")
              || method.equals("getConnection"))) {
        Deque<Recent> mine = recent.get();
        if (mine == null) {
          mine = new ArrayDeque<>();
          recent.set(mine);
        }
        while (!mine.isEmpty() && mine.getLast().resource().closed) {
          mine.removeLast();
        }
        if (mine.size() == MOST_RECENT) {
          mine.removeFirst();
        }
        mine.addLast(new Recent(resource, callers));
        return;
      }
    }
  }

  /** {@code making} begins with the frame of the method that has made the wrapper. */
  void adopt(Resource wrapper, Object subject, List<StackTraceElement> making) {
    Deque<Recent> mine = recent.get();
    if (mine != null) {
      for (Iterator<Recent> each = mine.iterator(); each.hasNext(); ) {
        Recent candidate = each.next();
        if (ranInside(candidate.stack(), making)) {
          candidate.resource().wrapIn(wrapper);
          each.remove();
        }
      }
    }
    for (Resource inner : heldBy(subject)) {
      inner.wrapIn(wrapper);
    }
  }

  /**
   * Lets the file or socket under a gzip or zip stream answer for it, since its warning says more.
   */
  void joinSource(Resource zlib, Object stream) {
    for (Resource source : heldBy(stream)) {
      if (!source.equals(zlib)) {
        zlib.wrapIn(source);
      }
    }
  }

  private List<Resource> heldBy(Object subject) {
    List<Resource> held = new ArrayList<>();
    IdentityHashMap<Object, Object> seen = new IdentityHashMap<>();
    List<Object> todo = new ArrayList<>(List.of(subject));
    for (int i = 0; i < todo.size() && i < MOST_VISITED; i++) {
      Object holder = todo.get(i);
      for (long offset : REFERENCE_FIELDS.get(holder.getClass())) {
        Object value = Unsafe.getUnsafe().getReference(holder, offset);
        // Another of the wrapper's own class is its peer.
        if (value != null
            && mayBeResource(value)
            && value.getClass() != subject.getClass()
            && seen.put(value, value) == null) {
          Resource inner = open.find(value);
          if (inner == null) {
            todo.add(value);
          } else {
            held.add(inner);
          }
        }
      }
    }
    return held;
  }

  private static boolean mayBeResource(Object value) {
    return value instanceof AutoCloseable
        || value instanceof Executor
        || value instanceof Inflater
        || value instanceof Deflater;
  }

  private static boolean ranInside(List<StackTraceElement> inner, List<StackTraceElement> making) {
    int start = inner.size() - making.size();
    return start >= 0
        && inner.get(start).getClassName().equals(making.get(0).getClassName())
        && inner.get(start).getMethodName().equals(making.get(0).getMethodName())
        && inner.subList(start + 1, inner.size()).equals(making.subList(1, making.size()));
  }

  private static long[] referenceFields(Class<?> type) {
    long[] offsets = new long[0];
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      try {
        for (Field field : owner.getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
            offsets = Arrays.copyOf(offsets, offsets.length + 1);
            offsets[offsets.length - 1] = Unsafe.getUnsafe().objectFieldOffset(field);
          }
        }
      } catch (LinkageError missingType) {
        // What only these fields hold gets a warning of its own.
      }
    }
    return offsets;
  }
}
