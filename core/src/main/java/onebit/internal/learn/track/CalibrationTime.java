package onebit.internal.learn.track;

/**
 * How long a first calibration takes with sensors that have settled when they are read, from the test for lag to the
 * last probe. The rounds that only negotiate are left out.
 *
 * @param leastSeconds if the first batch of probes satisfies the nodes
 * @param mostSeconds if they want all that they may have
 */
public record CalibrationTime(double leastSeconds, double mostSeconds) {
    /** Takes the seconds of a round that moves, and of one that only reads. */
    public static CalibrationTime of(int[] shape, double move, double stay) {
        double ladders = LagTest.MOVES * (move + LagTest.firstLadderSeconds(stay) + stay);
        double probe = move - (move - stay) / Calibration.REPEAT_EVERY;
        return new CalibrationTime(
                ladders + probe * (Calibration.firstProbes(shape) - LagTest.MOVES),
                ladders + probe * (Calibration.mostProbes(shape) - LagTest.MOVES));
    }
}
