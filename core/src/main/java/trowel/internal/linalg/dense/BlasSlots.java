package trowel.internal.linalg.dense;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;

/**
 * Limits the threads that are inside BLAS at once. The bundled OpenBLAS has buffers for 128
 * callers. It warns at more, and ends the process at 640. Unlike with a semaphore, threads that
 * need not wait share no cache line.
 */
final class BlasSlots {
  static final int COUNT = 120;

  /** The ints from one slot to the next: two cache lines. */
  private static final int STRIDE = 32;

  private static final long PAUSE_NANOS = 1_000_000;

  private final AtomicIntegerArray taken = new AtomicIntegerArray(COUNT * STRIDE);

  /** Waits for a free slot, and returns it. */
  @SuppressWarnings("deprecation") // Thread.threadId needs Java 19
  int take() {
    int first = (int) (Thread.currentThread().getId() % COUNT);
    while (true) {
      for (int i = first; i < first + COUNT; i++) {
        int slot = i % COUNT * STRIDE;
        if (taken.get(slot) == 0 && taken.compareAndSet(slot, 0, 1)) {
          return slot;
        }
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  void release(int slot) {
    taken.lazySet(slot, 0);
  }
}
