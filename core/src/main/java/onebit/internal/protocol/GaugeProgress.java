package onebit.internal.protocol;

/**
 * How far a gateway has come with the two gaugings of a trial, in which the whole fleet holds one setting and publishes
 * readings for those who watch.
 *
 * @param safe that of the safe setting, before the first round
 * @param answer that of the answer, after the last
 */
public record GaugeProgress(State safe, State answer) {
    public static final GaugeProgress NONE = new GaugeProgress(State.NOT_BEGUN, State.NOT_BEGUN);

    /** The readings of one gauging. */
    public static final int READINGS = 3;

    /** The number of a gauging's first step: half-way between the rounds, which count up, and the check's, which count down. */
    public static final long FIRST_STEP = 1L << 31;

    /** Where one gauging stands. */
    public enum State {
        NOT_BEGUN,
        UNDER_WAY,
        /** Every node has vouched that it held its action throughout. Only then do the readings count. */
        VOUCHED,
        GIVEN_UP
    }

    public GaugeProgress with(boolean ofAnswer, State state) {
        return ofAnswer ? new GaugeProgress(safe, state) : new GaugeProgress(state, answer);
    }
}
