package onebit.internal.learn.steady;

/** Compares one node's readings in a later visit with its {@link Baseline} of that reference. */
final class Comparer {
    /** The mean of this many readings has a quarter of the noise of one. */
    private static final int WIDEST_WINDOW = 16;

    private final Baseline baseline;
    private final double margin;
    private final double allowance;
    private final double[] window;
    private int index = -1;
    private int taken;
    private boolean same;
    private boolean near;

    /** Takes the shift that is no movement, and the further one that the actuators' own drift may explain. */
    Comparer(Baseline baseline, double tolerance, double allowance, int leastWindow) {
        this.baseline = baseline;
        this.allowance = allowance;
        margin = Math.max(tolerance, baseline.noise());
        double noiseShare = margin > 0 ? baseline.noise() / margin : 0;
        window = new double[Math.max(leastWindow, (int) Math.ceil(WIDEST_WINDOW * noiseShare * noiseShare))];
    }

    /** Takes a round's reading. Round 0 begins a visit, and a round that is played again counts once. */
    void take(int round, double reading) {
        if (round == 0) {
            taken = 0;
            same = false;
            near = false;
        } else if (round <= index) {
            return;
        }
        index = round;
        if (Double.isFinite(reading)) {
            window[taken++ % window.length] = reading;
            if (taken >= window.length) {
                same = same || baseline.agrees(window, margin);
                near = near || baseline.agrees(window, margin + allowance);
            }
        }
    }

    /** Returns whether the readings have at some time in this visit been as at first. */
    boolean same() {
        return same;
    }

    /** Returns whether they have been so but for the allowance. */
    boolean near() {
        return near;
    }

    /** Returns whether enough readings succeeded for a lack of agreement to mean something. */
    boolean informed() {
        return near || (taken >= window.length && 3 * taken > index);
    }
}
