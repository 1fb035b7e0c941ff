package dev.tracemalloc.junit;

import dev.tracemalloc.junit.internal.MemoryExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Fails a test that allocates more than this, whether it is freed or not. The {@linkplain
 * dev.tracemalloc.junit package} says what counts.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@ExtendWith(MemoryExtension.class)
public @interface LimitAllocations {
  /** The most that passes, such as "0", "512k" or "1.5MiB". Every unit is a power of 1024. */
  String value();
}
