package dev.tracemalloc.internal.agent.record;

/**
 * The classes and fields of this package that the reader of heap dumps knows by name. Raise the
 * version with any change to them, and keep the reader able to read the versions before.
 *
 * <ul>
 *   <li>{@link Recorder}: the static {@code store}, which is null while the heap is not traced.
 *   <li>{@link TraceStore}: {@code layout}, which is this version, {@code table}, {@code fallback},
 *       {@code cells}, {@code tracebacks} and {@code clock}.
 *   <li>{@link LiveTable}: {@code interval} and {@code shelf}. A table is lost when the referent of
 *       the shelf's {@code soft} is null, and the fallback then stands in for it.
 *   <li>{@link Chunk}: {@code table}, {@code traces}, {@code count}, {@code interval} and {@code
 *       born}. A sweep unlinks chunks for a moment, so they are found by their class and matched by
 *       their table's {@code number}. Slots from {@code count} on are stale.
 *   <li>{@link TraceRef} and its subclasses: the referent and {@code packed}, which is the cell in
 *       its upper 22 bits and an eighth of the size in the rest. Where it is zero, the fields
 *       {@code cell} and {@code size} have them. One may stand in two slots, and counts once.
 *   <li>{@link Cells}: {@code cells}. {@link Cell}: {@code traceback}, {@code type} and {@code
 *       label}.
 *   <li>{@link Tracebacks}: {@code limit} and {@code nodes}.
 *   <li>{@link CodeSites}: the statics {@code sites} and {@code methods}. A method: {@code
 *       className}, {@code name} and {@code sourceFile}.
 *   <li>{@link AgeClock}: {@code startMillis} and {@code lastTick}.
 *   <li>{@link Probe} and its subclasses: the referent and {@code number}.
 * </ul>
 */
final class DumpLayout {
  static final int VERSION = 1;

  private DumpLayout() {}
}
