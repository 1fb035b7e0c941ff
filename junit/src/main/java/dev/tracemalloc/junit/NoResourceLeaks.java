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
 * Fails a test when a file, socket, executor or other resource that it opened is unclosed after it
 * and its {@code @AfterEach} methods, or was collected unclosed. The resources are those that the
 * agent's option {@code dev} knows. The {@linkplain dev.tracemalloc.junit package} says what
 * counts.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@ExtendWith(MemoryExtension.class)
public @interface NoResourceLeaks {}
