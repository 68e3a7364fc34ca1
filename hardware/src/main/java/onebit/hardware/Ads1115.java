package onebit.hardware;

import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** TI's ADS1115 converter. A reading is one single-shot conversion of an input against ground, in volts. */
public final class Ads1115 implements Sensor {
    /** The addresses with ADDR at GND, VDD, SDA and SCL. */
    public static final List<Integer> ADDRESSES = List.of(0x48, 0x49, 0x4A, 0x4B);

    /** The amplifier's ranges in volts, in the order of their codes. */
    public static final List<Double> FULL_SCALES = List.of(6.144, 4.096, 2.048, 1.024, 0.512, 0.256);

    private static final int RESULT = 0;
    private static final int CONFIG = 1;
    /** Written, it starts a conversion. Read, it says that none is running. */
    private static final int START = 0x8000;

    private static final int SINGLE_SHOT = 0x0100;
    private static final int RATE_128 = 4 << 5;
    private static final int NO_COMPARATOR = 0x0003;
    private static final Duration CONVERSION = Duration.ofMillis(8);

    private final I2cLink link;
    private final int config;
    private final double fullScale;

    private Ads1115(I2cLink link, int config, double fullScale) {
        this.link = link;
        this.config = config;
        this.fullScale = fullScale;
    }

    /** Opens a channel from 0 to 3, with one of {@link #FULL_SCALES}. */
    public static Sensor open(Board board, I2cAddress at, int channel, double fullScale) throws IOException {
        int range = FULL_SCALES.indexOf(fullScale);
        if (channel < 0 || channel > 3 || range < 0) {
            throw new IllegalArgumentException("an ADS1115 has no channel " + channel + " of " + fullScale + " V");
        }
        int config = ((4 + channel) << 12) | (range << 9) | SINGLE_SHOT | RATE_128 | NO_COMPARATOR;
        return I2cLink.open(board, "ADS1115", at, ADDRESSES, link -> {
            link.writeWord(CONFIG, config);
            if ((link.readWord(CONFIG) & ~START) != config) {
                throw link.stranger();
            }
            return new Ads1115(link, config, fullScale);
        });
    }

    @Override
    public double read() throws IOException {
        // A busy chip ignores the start, and then gives the result of the older conversion. A failed read leaves one.
        link.await(Duration.ZERO, this::idle);
        link.writeWord(CONFIG, START | config);
        link.await(CONVERSION, this::idle);
        int code = (short) link.readWord(RESULT);
        if (link.readWord(CONFIG) != (START | config)) {
            throw link.restarted();
        }
        if (code == Short.MAX_VALUE || code == Short.MIN_VALUE) {
            throw link.failure("is saturated: its input is beyond " + fullScale + " V. Raise full_scale.");
        }
        return code * fullScale / 32_768;
    }

    @Override
    public void close() {
        link.close();
    }

    private boolean idle() throws IOException {
        return (link.readWord(CONFIG) & START) != 0;
    }
}
