package onebit.hardware;

import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** ROHM's BH1750 light sensor. A reading is one conversion, in lux. */
public final class Bh1750 implements Sensor {
    /** The addresses with ADDR low and high. */
    public static final List<Integer> ADDRESSES = List.of(0x23, 0x5C);

    private static final int POWER_ON = 0x01;
    private static final int USUAL_SENSITIVITY = 69;

    private final BoardClock clock;
    private final I2cLink link;
    private final Mode mode;

    private Bh1750(BoardClock clock, I2cLink link, Mode mode) {
        this.clock = clock;
        this.link = link;
        this.mode = mode;
    }

    public static Sensor open(Board board, I2cAddress at, Mode mode) throws IOException {
        return I2cLink.open(board, "BH1750", at, ADDRESSES, link -> {
            link.write(POWER_ON);
            // The chip keeps a sensitivity that another program set, and it scales every reading.
            link.write(0x40 | (USUAL_SENSITIVITY >> 5));
            link.write(0x60 | (USUAL_SENSITIVITY & 0x1F));
            return new Bh1750(board.clock(), link, mode);
        });
    }

    @Override
    public double read() throws IOException {
        int count = convert();
        if (count == 0) {
            // A chip that restarted during the conversion gives zero too, and shows no other sign of it.
            count = convert();
        }
        if (count == 0xFFFF) {
            throw link.failure("is saturated. Shade it" + (mode == Mode.HIGH2 ? ", or set mode = \"high\"." : "."));
        }
        return count / mode.countsPerLux;
    }

    @Override
    public void close() {
        link.close();
    }

    private int convert() throws IOException {
        link.write(POWER_ON);
        link.write(mode.command);
        // There is no ready flag, and an early read gives the last result, so this is the longest time, not the usual.
        clock.sleep(Duration.ofMillis(mode.longestMillis));
        return link.read(2).getShort() & 0xFFFF;
    }

    /** The datasheet's resolutions. */
    public enum Mode {
        /** Steps of 0.83 lx in 180 ms. */
        HIGH(0x20, 180, 1.2),
        /** Steps of 0.42 lx in 180 ms, over half the range. */
        HIGH2(0x21, 180, 2.4),
        /** Steps of about 4 lx in 24 ms. */
        LOW(0x23, 24, 1.2);

        private final int command;
        private final int longestMillis;
        private final double countsPerLux;

        Mode(int command, int longestMillis, double countsPerLux) {
            this.command = command;
            this.longestMillis = longestMillis;
            this.countsPerLux = countsPerLux;
        }
    }
}
