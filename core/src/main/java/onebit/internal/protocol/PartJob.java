package onebit.internal.protocol;

import onebit.protocol.node.PartFailure;

/** A move or a reading that may still be under way. Whoever does it ticks the machine once it is done. */
public interface PartJob {
    boolean done();

    /** Returns a reading's utility; a move's value means nothing. It is called once, when the job is done. */
    double result() throws PartFailure;

    /** Returns the raw reading behind a good {@link #result}, in the sensor's units, or NaN if that is the utility itself. */
    default double reading() {
        return Double.NaN;
    }

    /** Asks it to end early. A move is still awaited, and a reading is not. */
    void abandon();

    /** Does the work now, on this thread. */
    static PartJob atOnce(Work work) {
        try {
            double value = work.run();
            return finished(() -> value);
        } catch (PartFailure e) {
            return finished(() -> {
                throw e;
            });
        }
    }

    private static PartJob finished(Work outcome) {
        return new PartJob() {
            @Override
            public boolean done() {
                return true;
            }

            @Override
            public double result() throws PartFailure {
                return outcome.run();
            }

            @Override
            public void abandon() {}
        };
    }

    /** A use of a part. */
    @FunctionalInterface
    interface Work {
        double run() throws PartFailure;
    }
}
