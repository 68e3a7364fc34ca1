package onebit.learn;

/** The private side of {@code climb}: three running means of an agent's readings, and its answers about them. */
final class ClimbAgent implements Learner {
    /** By how many standard errors a mean must clear the threshold before its joint action can be the answer. */
    private static final double PROOF = 3;

    private final Climb course;
    private final ClimbHold hold;
    private final int agent;
    private final Preferences preferences;

    /** From the user's units to the common scale. */
    private final double factor;

    private double baseline;
    private double trial;
    private double trace;
    private double baselineSquares;

    ClimbAgent(Climb course, ClimbHold hold, Seat seat, double commonFactor) {
        this.course = course;
        this.hold = hold;
        agent = seat.agent();
        preferences = seat.preferences();
        factor = commonFactor * preferences.weight();
    }

    @Override
    public int action() {
        return hold.action(agent);
    }

    @Override
    public boolean bit(double utility) {
        if (!hold.asking()) {
            return false;
        }
        int readings = hold.readings() + 1;
        double mean = meanWith(hold.step().mean(), readings, utility);
        return switch (hold.step()) {
            case REST -> mean > aim() - 1 * deviation() / Math.sqrt(readings);
            case GAUGE -> factor * sampleDeviation(readings, utility) > course.cut(agent);
            case SELFISH -> change(baseline, mean) > 0;
            case BATCH, SURVEY -> change(baseline, mean) > course.cut(agent);
            case TRACE -> Math.abs(mean - trial) < Math.abs(mean - baseline);
            case CHALLENGE -> mean > preferences.threshold() + PROOF * error(readings, utility);
            case DEFEND -> factor * (mean - baseline) > course.cut(agent);
        };
    }

    @Override
    public void hear(boolean bit, double utility, Result result) {
        double mean = meanWith(hold.heardMean(), hold.heardReadings(), utility);
        switch (hold.heardMean()) {
            case BASELINE -> {
                baselineSquares = squaresWith(hold.heardReadings(), utility);
                baseline = mean;
            }
            case TRIAL -> trial = mean;
            case TRACE -> trace = mean;
        }
    }

    @Override
    public int choice() {
        return course.choice(agent);
    }

    /** Welford's update, under which equal readings have exactly their own value as their mean. */
    private double meanWith(ClimbHold.Mean which, int readings, double utility) {
        double mean = switch (which) {
            case BASELINE -> baseline;
            case TRIAL -> trial;
            case TRACE -> trace;
        };
        return readings == 1 ? utility : mean + (utility - mean) / readings;
    }

    private double squaresWith(int readings, double utility) {
        double off = utility - baseline;
        return readings == 1 ? 0 : baselineSquares + off * off * (readings - 1) / readings;
    }

    private double sampleDeviation(int readings, double utility) {
        return Math.sqrt(squaresWith(readings, utility) / Math.max(1, readings - 1));
    }

    private double deviation() {
        return Math.sqrt(course.noiseVariance(agent)) / factor;
    }

    /** Returns the standard error of the baseline. Noise that was not told may be greater here than where gauged. */
    private double error(int readings, double utility) {
        double seen = Double.isNaN(preferences.noise()) ? sampleDeviation(readings, utility) : 0;
        return Math.max(seen, deviation()) / Math.sqrt(readings);
    }

    /** Returns the utility that the search aims to exceed: the threshold, and under noise the margin to prove it. */
    private double aim() {
        return preferences.threshold() + (PROOF + 1) * deviation() / Math.sqrt(course.proofReadings());
    }

    private double change(double from, double to) {
        double change = factor * (to - from);
        if (preferences.threshold() == Double.NEGATIVE_INFINITY) {
            return change;
        }
        double aim = aim();
        return change + (course.penalty(agent, factor * (aim - from)) - course.penalty(agent, factor * (aim - to)));
    }
}
