package onebit.hardware;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/**
 * TI's INA219 power monitor. A reading is one triggered conversion, in amperes, volts or watts. The current comes from
 * the shunt's voltage, because the chip's own current register reads zero once a dip has cleared its calibration.
 */
public final class Ina219 implements Sensor {
    /** The addresses that A0 and A1 can select. */
    public static final List<Integer> ADDRESSES =
            IntStream.rangeClosed(0x40, 0x4F).boxed().toList();

    private static final int CONFIG = 0;
    private static final int SHUNT = 1;
    private static final int BUS = 2;
    // 32 V, 320 mV, both inputs once. Each is the mean of 32 samples over 17 ms, which smooths a dimmed load.
    private static final int TRIGGER = (1 << 13) | (3 << 11) | (0xD << 7) | (0xD << 3) | 3;
    private static final Duration CONVERSION = Duration.ofMillis(35);
    private static final int READY = 0x02;
    private static final int SHUNT_FULL_SCALE = 32_000;

    private final I2cLink link;
    private final double shuntOhms;
    private final Measure measure;

    private Ina219(I2cLink link, double shuntOhms, Measure measure) {
        this.link = link;
        this.shuntOhms = shuntOhms;
        this.measure = measure;
    }

    public static Sensor open(Board board, I2cAddress at, double shuntOhms, Measure measure) throws IOException {
        if (!(shuntOhms > 0)) {
            throw new IllegalArgumentException("a shunt cannot have " + shuntOhms + " ohms");
        }
        return I2cLink.open(board, "INA219", at, ADDRESSES, link -> {
            link.writeWord(CONFIG, TRIGGER);
            if (link.readWord(CONFIG) != TRIGGER) {
                throw link.stranger();
            }
            return new Ina219(link, shuntOhms, measure);
        });
    }

    @Override
    public double read() throws IOException {
        link.writeWord(CONFIG, TRIGGER);
        link.await(CONVERSION, () -> (link.readWord(BUS) & READY) != 0);
        double volts = (link.readWord(BUS) >> 3) * 0.004;
        int shunt = (short) link.readWord(SHUNT);
        if (link.readWord(CONFIG) != TRIGGER) {
            throw link.restarted();
        }
        if (measure != Measure.VOLTAGE && Math.abs(shunt) >= SHUNT_FULL_SCALE) {
            throw link.failure("is saturated: its shunt drops 320 mV or more. Fit a smaller shunt.");
        }
        double amperes = shunt * 10e-6 / shuntOhms;
        return switch (measure) {
            case CURRENT -> amperes;
            case VOLTAGE -> volts;
            case POWER -> amperes * volts;
        };
    }

    @Override
    public void close() {
        link.close();
    }

    /** What a reading is. Current and power are negative when they flow from VIN− to VIN+. */
    public enum Measure {
        CURRENT,
        VOLTAGE,
        POWER
    }
}
