package onebit.internal.forecast;

import java.time.Duration;
import onebit.learn.Settings;

/** How advice names a setting, so that the reader can paste it: as a line of a file, or as an option. */
public enum Wording {
    FILE,
    OPTIONS,
    /** Options, on a world that is a program, whose thresholds are its own. */
    PROGRAM;

    /** Returns the sentence's beginning that has {@code auto} put in place of these settings. */
    String useAuto(Settings settings) {
        String others = settings.algorithm().usesEpsilon()
                ? key("rounds") + " and " + key("epsilon")
                : settings.rounds() == Settings.UNLIMITED ? null : key("rounds");
        return "Use " + (this == FILE ? "learner = \"auto\"" : "--learner auto")
                + (others == null ? " instead" : " instead, without " + others);
    }

    String timeAllowed(Duration time) {
        return this == FILE
                ? "time_allowed = \"" + Figures.typed(time) + "\""
                : "--time-allowed " + Figures.typed(time);
    }

    /** Returns the cure for thresholds that are too high. */
    public String lowerThresholds() {
        return switch (this) {
            case FILE -> "Lower or remove threshold in [utility]";
            case OPTIONS -> "Lower --threshold";
            case PROGRAM -> "Lower or remove \"threshold\" in the agents' utilities";
        };
    }

    private String key(String name) {
        return this == FILE ? name : "--" + name;
    }
}
