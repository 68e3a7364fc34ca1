package onebit.internal.learn.track;

/** How well a model predicts. Each figure is a typical size of the change from one probe's reading to the next. */
final class Accuracy {
    /** A model is poor if it misses this share of the spread. */
    private static final double POOR_SHARE = 0.1;

    /** A model is as good as exact if it misses only this share. */
    private static final double EXACT_SHARE = 0.02;

    /** An error is beyond doubt more than noise at this multiple of it; both are estimated from few readings. */
    private static final double BEYOND_NOISE = 2.5;

    private static final double AT_NOISE = 1.2;

    /** The change itself. */
    final double spread;

    /** The change where the setting stayed the same. */
    final double noise;

    /** What the model missed of the change, on probes that it was not fitted to. */
    final double error;

    Accuracy(double spread, double noise, double error) {
        this.spread = spread;
        this.noise = noise;
        this.error = error;
    }

    /** Returns whether no other form could do much better. */
    boolean unbeatable() {
        return error <= AT_NOISE * noise || error <= EXACT_SHARE * spread;
    }

    /** Returns whether the actions change the reading by more than it changes anyway. */
    boolean affected() {
        return spread > BEYOND_NOISE * noise;
    }

    /** Returns the least change that can be told from none. */
    double least() {
        return Math.max(AT_NOISE * noise, EXACT_SHARE * spread / 2);
    }

    boolean poor() {
        return error > BEYOND_NOISE * noise && error > POOR_SHARE * spread;
    }
}
