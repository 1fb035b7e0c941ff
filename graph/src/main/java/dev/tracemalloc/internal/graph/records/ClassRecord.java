package dev.tracemalloc.internal.graph.records;

import java.util.List;

/**
 * A class as the dump gives it. Each number is an identifier, or 0 for none.
 *
 * @param fields those that the class itself declares, in the order of an instance's values
 */
public record ClassRecord(
    long id,
    long superclass,
    long loader,
    long signers,
    long protectionDomain,
    List<Member> statics,
    List<Member> fields) {

  /** A field. Only a static one has a value. */
  public record Member(long name, ValueType type, long value) {}
}
