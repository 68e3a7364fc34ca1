package onebit.sim.chips;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import onebit.hardware.BoardClock;
import org.jspecify.annotations.Nullable;

/** A chip as its bus sees it, with one conversion at a time and the faults that any chip can have. */
abstract class I2cChip {
    private final BoardClock clock;
    private @Nullable Runnable conversion;
    private long doneNanos;
    private boolean stalled;
    private int transfersUntilFault = -1;
    private boolean faultResets;

    I2cChip(BoardClock clock) {
        this.clock = clock;
    }

    /** Takes the bytes of one write transfer, each from 0 to 255. */
    abstract void accept(int[] bytes);

    /** Gives the bytes of one read transfer. */
    abstract byte[] answer(int count);

    /** Puts the registers in their power-on state. */
    abstract void powerOn();

    final synchronized void write(int[] bytes) throws IOException {
        beforeTransfer();
        accept(bytes);
    }

    final synchronized byte[] read(int count) throws IOException {
        beforeTransfer();
        return answer(count);
    }

    /** Fault: after this many good transfers, one is not acknowledged. */
    final synchronized void dropTransferAfter(int transfers) {
        transfersUntilFault = transfers;
        faultResets = false;
    }

    /** Fault: after this many transfers the supply dips, and the chip starts afresh with no sign on the bus. */
    final synchronized void brownOutAfter(int transfers) {
        transfersUntilFault = transfers;
        faultResets = true;
    }

    /** Fault: no conversion ends any more. */
    final synchronized void stall() {
        stalled = true;
    }

    /** Starts a conversion, whose result reaches the registers only when its time has passed. */
    final void convert(long micros, Runnable finish) {
        conversion = finish;
        doneNanos = nanos() + micros * 1000;
    }

    final boolean converting() {
        return conversion != null;
    }

    final void reset() {
        conversion = null;
        powerOn();
    }

    final long nanos() {
        return clock.nanos();
    }

    /** Returns a 16-bit register, high byte first. The pull-ups supply any further bytes. */
    static byte[] word(int value, int count) {
        byte[] bytes = new byte[Math.max(2, count)];
        Arrays.fill(bytes, (byte) 0xFF);
        ByteBuffer.wrap(bytes).putShort((short) value);
        return Arrays.copyOf(bytes, count);
    }

    static int clamp(double value, int least, int most) {
        return (int) Math.max(least, Math.min(most, Math.round(value)));
    }

    private void beforeTransfer() throws IOException {
        if (transfersUntilFault >= 0 && transfersUntilFault-- == 0) {
            if (!faultResets) {
                throw new IOException("Remote I/O error");
            }
            reset();
        }
        Runnable finish = conversion;
        if (finish != null && !stalled && nanos() >= doneNanos) {
            conversion = null;
            finish.run();
        }
    }
}
