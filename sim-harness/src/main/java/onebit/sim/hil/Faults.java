package onebit.sim.hil;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.Quantities;
import onebit.config.Spelling;

/**
 * What goes wrong on purpose in a run.
 *
 * @param loss the chance that a message is lost on the way to one receiver
 * @param duplicate the chance that it arrives twice
 * @param delay the most that it is held back; each is held for a uniform share of this, so they overtake each other
 * @param crash the chance, at each new round, that one node or the gateway crashes and starts again
 */
public record Faults(double loss, double duplicate, Duration delay, double crash) {
    public static final Faults NONE = new Faults(0, 0, Duration.ZERO, 0);

    private static final List<String> NAMES = List.of("loss", "duplicate", "delay", "crash");
    private static final double MOST_CHANCE = 0.5;
    private static final Duration MOST_DELAY = Duration.ofSeconds(5);

    /** Parses a list such as {@code loss=0.05,delay=10ms,crash=0.01}. */
    public static Faults parse(String text) {
        Map<String, String> given = new HashMap<>();
        for (String item : text.split(",", -1)) {
            String[] pair = item.strip().split("=", 2);
            if (!NAMES.contains(pair[0])) {
                throw bad("there is no fault " + Printable.quoted(pair[0]) + ". " + Spelling.advice(pair[0], NAMES));
            }
            if (pair.length < 2 || given.put(pair[0], pair[1].strip()) != null) {
                throw bad("give " + pair[0] + " once, with a value, as in loss=0.05,delay=10ms,crash=0.01.");
            }
        }
        Duration delay;
        try {
            delay = Quantities.duration(given.getOrDefault("delay", "0ms"));
        } catch (IllegalArgumentException e) {
            throw bad("delay: " + e.getMessage() + ".");
        }
        if (delay.compareTo(MOST_DELAY) > 0) {
            throw bad("delay is limited to 5s.");
        }
        return new Faults(chance(given, "loss"), chance(given, "duplicate"), delay, chance(given, "crash"));
    }

    private static double chance(Map<String, String> given, String name) {
        double chance;
        try {
            chance = Double.parseDouble(given.getOrDefault(name, "0"));
        } catch (NumberFormatException e) {
            chance = Double.NaN;
        }
        if (!(chance >= 0 && chance <= MOST_CHANCE)) {
            throw bad(name + " must be a chance from 0 to " + MOST_CHANCE + ".");
        }
        return chance;
    }

    private static BadInputException bad(String message) {
        return new BadInputException("--faults: " + message);
    }
}
