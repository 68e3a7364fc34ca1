package onebit.hardware;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** One channel of NXP's PCA9685 PWM controller. Each action is a duty in 4096ths. Other channels keep theirs. */
public final class Pca9685 implements Actuator {
    /** The addresses that A0 to A5 can select, without reserved ones and 0x70, at which every PCA9685 answers. */
    public static final List<Integer> ADDRESSES = IntStream.rangeClosed(0x40, 0x77)
            .filter(address -> address != 0x70)
            .boxed()
            .toList();

    public static final int LEAST_HERTZ = 24;
    public static final int MOST_HERTZ = 1526;

    private static final int MODE1 = 0x00;
    private static final int MODE2 = 0x01;
    private static final int FIRST_CHANNEL = 0x06;
    private static final int PRESCALE = 0xFE;
    private static final int RESTART = 0x80;
    private static final int AUTO_INCREMENT = 0x20;
    private static final int SLEEP = 0x10;
    private static final int TOTEM_POLE = 0x04;
    private static final int STEPS = 4096;
    private static final int FULL = 0x10;
    private static final Duration OSCILLATOR_START = Duration.ofMillis(1);

    private final Board board;
    private final I2cLink link;
    private final int channel;
    private final int prescale;
    private final double[] duties;

    private Pca9685(Board board, I2cLink link, int channel, int hertz, double[] duties) {
        this.board = board;
        this.link = link;
        this.channel = channel;
        this.prescale = (int) Math.round(25e6 / STEPS / hertz) - 1;
        this.duties = duties.clone();
    }

    /**
     * Opens a channel from 0 to 15 on its initial action.
     *
     * @param duties for each action, the share of the time that the output is high, from 0 to 1
     */
    public static Actuator open(Board board, I2cAddress at, int channel, int hertz, double[] duties, int initialAction)
            throws IOException {
        Objects.checkIndex(initialAction, duties.length);
        if (channel < 0 || channel > 15 || hertz < LEAST_HERTZ || hertz > MOST_HERTZ) {
            throw new IllegalArgumentException("a PCA9685 has no channel " + channel + " at " + hertz + " Hz");
        }
        return I2cLink.open(board, "PCA9685", at, ADDRESSES, link -> {
            Actuator dimmer = new Pca9685(board, link, channel, hertz, duties);
            dimmer.apply(initialAction);
            return dimmer;
        });
    }

    @Override
    public void apply(int action) throws IOException {
        int steps = (int) Math.round(duties[action] * STEPS);
        // A running chip is not put to sleep, which would blink every channel. One that lost power is set up again.
        if (running()) {
            write(steps);
        } else {
            start(steps);
        }
        if (!running()) {
            throw link.restarted();
        }
    }

    @Override
    public void close() {
        link.close();
    }

    private boolean running() throws IOException {
        return (link.readByte(MODE1) & (RESTART | AUTO_INCREMENT | SLEEP)) == AUTO_INCREMENT
                && link.readByte(MODE2) == TOTEM_POLE
                && link.readByte(PRESCALE) == prescale;
    }

    private void start(int steps) throws IOException {
        link.write(MODE1, AUTO_INCREMENT | SLEEP);
        link.write(PRESCALE, prescale);
        if (link.readByte(PRESCALE) != prescale) {
            throw link.stranger();
        }
        link.write(MODE2, TOTEM_POLE);
        // Before it wakes, or it would show the old duty first.
        write(steps);
        link.write(MODE1, AUTO_INCREMENT);
        board.pause(OSCILLATOR_START);
        link.write(MODE1, AUTO_INCREMENT | RESTART);
    }

    // One transfer, because the output changes at its end. The counts reach only 4095, so the ends have their own bits.
    private void write(int steps) throws IOException {
        int onHigh = steps == STEPS ? FULL : 0;
        int offHigh = steps == 0 ? FULL : (steps % STEPS) >> 8;
        link.write(FIRST_CHANNEL + 4 * channel, 0, onHigh, steps & 0xFF, offHigh);
    }
}
