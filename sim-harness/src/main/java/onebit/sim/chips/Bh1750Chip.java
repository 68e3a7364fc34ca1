package onebit.sim.chips;

import java.util.function.DoubleSupplier;
import onebit.hardware.BoardClock;

/** A BH1750 that takes the datasheet's longest time for each one-shot conversion. */
final class Bh1750Chip extends I2cChip {
    private static final int USUAL_SENSITIVITY = 69;

    private final DoubleSupplier lux;
    private int sensitivity = USUAL_SENSITIVITY;
    private int result;

    Bh1750Chip(BoardClock clock, DoubleSupplier lux) {
        super(clock);
        this.lux = lux;
    }

    @Override
    void accept(int[] bytes) {
        int command = bytes[0];
        if (command == 0x07) {
            result = 0;
        } else if ((command & 0xF8) == 0x40) {
            sensitivity = ((command & 0x07) << 5) | (sensitivity & 0x1F);
        } else if ((command & 0xE0) == 0x60) {
            sensitivity = (sensitivity & 0xE0) | (command & 0x1F);
        } else if (command == 0x20 || command == 0x21 || command == 0x23) {
            measure(command == 0x23 ? 24_000 : 180_000, command == 0x21 ? 2.4 : 1.2, command == 0x23 ? 4 : 1);
        }
    }

    private void measure(int micros, double countsPerLux, int step) {
        double gain = (double) sensitivity / USUAL_SENSITIVITY;
        double atStart = lux.getAsDouble();
        // The chip integrates, so a lamp that moves meanwhile spoils the reading.
        convert(Math.round(micros * gain), () -> {
            double counts = (atStart + lux.getAsDouble()) / 2 * countsPerLux * gain;
            result = clamp(Math.rint(counts / step) * step, 0, 0xFFFF);
        });
    }

    @Override
    byte[] answer(int count) {
        return word(result, count);
    }

    @Override
    void powerOn() {
        sensitivity = USUAL_SENSITIVITY;
        result = 0;
    }
}
