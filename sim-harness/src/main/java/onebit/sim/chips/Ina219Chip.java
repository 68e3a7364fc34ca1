package onebit.sim.chips;

import java.util.function.DoubleSupplier;
import onebit.hardware.BoardClock;

/** An INA219 in its triggered modes, with no calibration. Conversions take a tenth longer than is typical. */
final class Ina219Chip extends WordChip {
    private static final int POWER_ON_CONFIG = 0x399F;
    private static final int READY = 0x02;

    private final DoubleSupplier shuntVolts;
    private final DoubleSupplier busVolts;
    private int config = POWER_ON_CONFIG;
    private int shunt;
    private int bus;

    Ina219Chip(BoardClock clock, DoubleSupplier shuntVolts, DoubleSupplier busVolts) {
        super(clock);
        this.shuntVolts = shuntVolts;
        this.busVolts = busVolts;
    }

    @Override
    int load(int register) {
        return switch (register) {
            case 0 -> config;
            case 1 -> shunt;
            case 2 -> bus;
            default -> 0;
        };
    }

    @Override
    void store(int register, int word) {
        if (register == 0 && (word & 0x8000) != 0) {
            reset();
        } else if (register == 0) {
            config = word;
            bus &= ~READY;
            if ((word & 3) != 0) {
                convert((micros(word >> 7) + micros(word >> 3)) * 11L / 10, this::finish);
            }
        }
    }

    @Override
    void powerOn() {
        config = POWER_ON_CONFIG;
        shunt = 0;
        bus = 0;
    }

    private void finish() {
        int limit = 4000 << ((config >> 11) & 3);
        shunt = clamp(shuntVolts.getAsDouble() / 10e-6, -limit, limit);
        bus = (clamp(busVolts.getAsDouble() / 0.004, 0, 4000 << ((config >> 13) & 1)) << 3) | READY;
    }

    private static int micros(int setting) {
        return (setting & 8) == 0 ? new int[] {84, 148, 276, 532}[setting & 3] : 532 << (setting & 7);
    }
}
