package onebit.hardware;

import com.pi4j.context.Context;
import com.pi4j.io.pwm.Pwm;
import com.pi4j.io.pwm.PwmType;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** One of the Pi's hardware PWM outputs. Each action is a duty, and the output runs on when the program ends. */
public final class PwmDimmer implements Actuator {
    /** The GPIO pins that have hardware PWM. */
    public static final List<Integer> PINS = List.of(12, 13, 18, 19);

    private final Board board;
    private final Pwm pwm;
    private final int pin;
    private final double[] duties;

    private PwmDimmer(Board board, Pwm pwm, int pin, double[] duties) {
        this.board = board;
        this.pwm = pwm;
        this.pin = pin;
        this.duties = duties.clone();
    }

    /**
     * Opens the output on its initial action.
     *
     * @param duties for each action, the share of the time that the pin is high, from 0 to 1
     */
    public static Actuator open(Board board, int pin, int hertz, double[] duties, int initialAction)
            throws IOException {
        Objects.checkIndex(initialAction, duties.length);
        if (!PINS.contains(pin) || hertz < 1) {
            throw new IllegalArgumentException("GPIO " + pin + " has no hardware PWM at " + hertz + " Hz");
        }
        Pwm pwm = board.claim("GPIO " + pin, () -> channel(board, pin).frequency(hertz), cause -> refusal(pin, cause));
        Actuator dimmer = new PwmDimmer(board, pwm, pin, duties);
        try {
            dimmer.apply(initialAction);
        } catch (IOException e) {
            dimmer.close();
            throw e;
        }
        return dimmer;
    }

    private static Pwm channel(Board board, int pin) throws IOException {
        Buses.PwmChannel found = board.buses().pwm(pin);
        Context context = board.context(found.provider());
        String id = "pwm-" + pin;
        return context.hasIO(id)
                ? context.registry().get(id, Pwm.class)
                : found.provider()
                        .create(Pwm.newConfigBuilder(context)
                                .id(id)
                                .address(found.channel())
                                .pwmType(PwmType.HARDWARE)
                                .build());
    }

    @Override
    public void apply(int action) throws IOException {
        double percent = 100 * duties[action];
        // Not on(0), which means off(): that fails on a fresh channel, and leaves the pin's level to the chip.
        board.call(() -> pwm.dutyCycle(percent).on(), cause -> refusal(pin, cause));
    }

    @Override
    public void close() {
        board.release("GPIO " + pin);
    }

    private static String refusal(int pin, String cause) {
        return "the PWM on GPIO " + pin + " failed (" + cause + "). Stop any other program that uses its channel,"
                + " or try another frequency.";
    }
}
