package dev.tracemalloc.internal.agent.jvm;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** Reads private fields of the JDK, which another release may not have. */
public final class JdkFields {
  /** In place of an offset: there is no such field. */
  public static final long MISSING = -1;

  private JdkFields() {}

  /** The offset of an instance field that the JDK declares in this class or a superclass. */
  public static long offsetOf(Class<?> type, String name, Class<?> fieldType) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      if (owner.getClassLoader() == null) {
        for (Field field : owner.getDeclaredFields()) {
          if (field.getName().equals(name)
              && fieldType.isAssignableFrom(field.getType())
              && !Modifier.isStatic(field.getModifiers())) {
            return Unsafe.getUnsafe().objectFieldOffset(field);
          }
        }
      }
    }
    return MISSING;
  }

  /** The value of a field that holds a reference, or null if there is no such field. */
  public static @Nullable Object read(@Nullable Object object, String name) {
    long offset = object == null ? MISSING : offsetOf(object.getClass(), name, Object.class);
    return offset == MISSING ? null : Unsafe.getUnsafe().getReferenceVolatile(object, offset);
  }
}
