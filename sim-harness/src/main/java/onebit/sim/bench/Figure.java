package onebit.sim.bench;

import org.jspecify.annotations.Nullable;

/**
 * One line of a benchmark's result.
 *
 * @param name its name for programs
 * @param what what was measured, with its unit
 * @param value the measurement, or null if it was skipped
 * @param baseline what it is compared with, or null
 * @param target a bound on the {@link #ratio}, or without a baseline on the value; null if there is none
 * @param note why it or its baseline was skipped, or null
 */
public record Figure(
        String name,
        String what,
        @Nullable Double value,
        @Nullable Baseline baseline,
        @Nullable Target target,
        @Nullable String note) {

    /** A figure in the same unit, from the same run. */
    public record Baseline(String what, double value) {}

    /** A lower bound if {@code atLeast}, and else an upper one. The bound itself meets it. */
    public record Target(boolean atLeast, double bound) {}

    static Figure of(String name, String what, double value) {
        return new Figure(name, what, value, null, null, null);
    }

    static Figure skipped(String name, String what, String why) {
        return new Figure(name, what, null, null, null, why);
    }

    Figure beside(String other, double otherValue) {
        return new Figure(name, what, value, new Baseline(other, otherValue), target, note);
    }

    Figure atLeast(double bound) {
        return new Figure(name, what, value, baseline, new Target(true, bound), note);
    }

    Figure atMost(double bound) {
        return new Figure(name, what, value, baseline, new Target(false, bound), note);
    }

    Figure noting(String text) {
        return new Figure(name, what, value, baseline, target, text);
    }

    /** Returns the value divided by the baseline, or null if there is no such number. */
    public @Nullable Double ratio() {
        return value == null || baseline == null || baseline.value() == 0 ? null : value / baseline.value();
    }

    /** Returns whether the target is met, or null if there is nothing to judge. */
    public @Nullable Boolean met() {
        Double judged = baseline == null ? value : ratio();
        if (target == null || judged == null) {
            return null;
        }
        return target.atLeast() ? judged >= target.bound() : judged <= target.bound();
    }
}
