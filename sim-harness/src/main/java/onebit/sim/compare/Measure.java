package onebit.sim.compare;

import java.util.Locale;

/** What is reported of each learner. */
public enum Measure {
    /** The share of runs that end on an answer which keeps every agent above its threshold. */
    FEASIBLE("Feasible answers", "share of runs"),
    /** The true welfare of those answers. */
    WELFARE("Welfare", "mean welfare of the feasible answers"),
    /** The share of runs that end on an optimum. */
    EXACT("Exact optimum", "share of runs"),
    /** The welfare that is lost over the budget, holding the answer included. */
    REGRET("Regret", "welfare lost over the budget"),
    /** The rounds until the learner stops. */
    ROUNDS("Rounds", "rounds until it stops"),
    /** The bits that all agents send. */
    BITS("Bits", "bits sent by all agents");

    final String title;
    final String unit;

    Measure(String title, String unit) {
        this.title = title;
        this.unit = unit;
    }

    /** Returns the name used in tables and JSON. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean share() {
        return this == FEASIBLE || this == EXACT;
    }
}
