package dev.tracemalloc.internal.agent.record;

/**
 * The only kind of lock that a heap allocation takes. Its holder never blocks or unmounts, so it
 * cannot be part of a deadlock with the program's locks or with the virtual thread scheduler.
 *
 * <p>Release it with {@code lock.held = 0} in a {@code finally}: a method call could overflow the
 * stack and leave it held.
 */
final class SpinLock {
  private static final long HELD = Vm.UNSAFE.objectFieldOffset(SpinLock.class, "held");

  volatile int held;

  void acquire() {
    for (int spins = 0; held != 0 || !Vm.UNSAFE.compareAndSetInt(this, HELD, 0, 1); spins++) {
      if (spins < 200) {
        Thread.onSpinWait();
      } else {
        Vm.backOff();
      }
    }
  }
}
