package onebit.sim.chips;

import java.util.function.IntToDoubleFunction;
import onebit.hardware.BoardClock;

/** An ADS1115 in single-shot mode on its four inputs against ground, with its oscillator a tenth slow. */
final class Ads1115Chip extends WordChip {
    private static final int POWER_ON_CONFIG = 0x0583;
    private static final int START = 0x8000;
    private static final double[] FULL_SCALES = {6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256};
    private static final int[] RATES = {8, 16, 32, 64, 128, 250, 475, 860};

    private final IntToDoubleFunction inputVolts;
    private int config = POWER_ON_CONFIG;
    private int result;

    Ads1115Chip(BoardClock clock, IntToDoubleFunction inputVolts) {
        super(clock);
        this.inputVolts = inputVolts;
    }

    @Override
    int load(int register) {
        return switch (register & 3) {
            case 0 -> result;
            case 1 -> config | (converting() ? 0 : START);
            case 2 -> 0x8000;
            default -> 0x7FFF;
        };
    }

    @Override
    void store(int register, int word) {
        if ((register & 3) != 1) {
            return;
        }
        config = word & ~START;
        // A start during a conversion has no effect.
        if ((word & START) != 0 && !converting()) {
            int code = clamp(volts((word >> 12) & 7) / FULL_SCALES[(word >> 9) & 7] * 32_768, -32_768, 32_767);
            convert(1_100_000 / RATES[(word >> 5) & 7], () -> result = code);
        }
    }

    @Override
    void powerOn() {
        config = POWER_ON_CONFIG;
        result = 0;
    }

    private double volts(int mux) {
        if (mux >= 4) {
            return inputVolts.applyAsDouble(mux - 4);
        }
        return inputVolts.applyAsDouble(Math.max(0, mux - 1)) - inputVolts.applyAsDouble(mux == 0 ? 1 : 3);
    }
}
