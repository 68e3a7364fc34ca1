package onebit.agent.parts;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import onebit.config.Section;
import onebit.hardware.Board;
import onebit.hardware.PinInput;
import onebit.hardware.Sensor;

/** The sensor {@code gpio}. */
final class PinInputSpec implements SensorSpec {
    static final List<String> KEYS = List.of("pin", "pull", "active_low", "measure", "window", "debounce");

    private final PinInput.Wiring wiring;
    private final Measure measure;
    private final Duration window;
    private final Duration debounce;

    PinInputSpec(Section table) {
        boolean activeLow = table.flag("active_low", false);
        PinInput.Pull pull = Keys.choice(table, "pull", activeLow ? PinInput.Pull.UP : PinInput.Pull.DOWN);
        wiring = new PinInput.Wiring(Keys.pin(table), pull, activeLow);
        measure = Keys.choice(table, "measure", Measure.LEVEL);
        for (String key : List.of("window", "debounce")) {
            if (measure == Measure.LEVEL && table.has(key)) {
                throw table.error(key, key + " is for counting pulses. Set measure = \"rate\", or remove it.");
            }
        }
        window = Keys.duration(table, "window", "1s", "1ms", "1h");
        debounce = Keys.duration(table, "debounce", "0ms", "0ms", "1s");
    }

    @Override
    public String name() {
        return Keys.word(measure) + " of GPIO " + wiring.pin();
    }

    @Override
    public Sensor open(Board board, Topics topics) throws IOException {
        return measure == Measure.RATE ? PinInput.rate(board, wiring, window, debounce) : PinInput.level(board, wiring);
    }

    private enum Measure {
        LEVEL,
        RATE
    }
}
