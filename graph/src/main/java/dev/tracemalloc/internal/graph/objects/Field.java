package dev.tracemalloc.internal.graph.objects;

import dev.tracemalloc.internal.graph.records.ValueType;

/**
 * A field that a class declares.
 *
 * @param number counts the fields of all classes from 0
 * @param staticValue a static field's number, or the address that it refers to
 */
public record Field(
    int number,
    HeapClass declarer,
    String name,
    ValueType type,
    boolean isStatic,
    long staticValue) {}
