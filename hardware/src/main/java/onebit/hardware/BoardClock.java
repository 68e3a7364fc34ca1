package onebit.hardware;

import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** The monotonic time on which drivers wait for a chip. An emulated board's costs no real time. */
public interface BoardClock {
    /** Real time. */
    BoardClock SYSTEM = new BoardClock() {
        @Override
        public long nanos() {
            return System.nanoTime();
        }

        @Override
        public void sleep(Duration time) throws InterruptedIOException {
            long end = nanos() + time.toNanos();
            for (long left = time.toNanos(); left > 0; left = end - nanos()) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new InterruptedIOException("interrupted while waiting for the part.");
                }
                LockSupport.parkNanos(left);
            }
        }
    };

    /** Returns nanoseconds since an arbitrary origin. */
    long nanos();

    /** Waits at least this long. An interrupt ends the wait and stays set. */
    void sleep(Duration time) throws InterruptedIOException;
}
