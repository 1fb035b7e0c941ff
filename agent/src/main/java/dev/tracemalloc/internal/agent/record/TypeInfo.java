package dev.tracemalloc.internal.agent.record;

import java.lang.ref.WeakReference;

/** What the tracer knows of a class, without keeping it alive. */
final class TypeInfo extends WeakReference<Class<?>> {
  final int number;
  final int hash;
  final String name;
  final int digest;
  final boolean application;

  /** False for arrays and lambdas, which no {@code new} names. */
  final boolean constructedByName;

  /** The JVM makes these at any instruction, where the shadow stack does not know the line. */
  final boolean thrownByJvm;

  TypeInfo(Class<?> type, int number, int hash) {
    super(type);
    this.number = number;
    this.hash = hash;
    name = type.getTypeName();
    digest = CodeSites.digest(name);
    application = !type.isArray() && !Origins.isJdk(type.getModule().getName(), name);
    constructedByName = !type.isArray() && !type.isHidden();
    thrownByJvm = !application && Throwable.class.isAssignableFrom(type);
  }
}
