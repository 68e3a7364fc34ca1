package onebit.internal.learn.track;

/** What moving one actuator must gain, as a share of a typical gain. It rises steeply with the fleet's recent moves. */
final class MovePrice {
    private static final double LEAST = 0.007;

    /** The price doubles with each of these many moves per node and hour. */
    private static final double DOUBLING_RATE = 0.7;

    private static final double MEMORY_MILLIS = 1_800_000;
    private static final double HOUR_MILLIS = 3_600_000;

    /** In a restless world, a move that gains this many typical gains is still made. */
    private static final double MOST = 0.5;

    /** Past this many moves per node and hour that limit rises too, since the fleet may be chasing its own errors. */
    private static final double FRENZY = 10;

    private final int seats;
    private double recentMoves;
    private long atMillis;

    MovePrice(int seats) {
        this.seats = seats;
    }

    void spend(int moves, long millis) {
        recentMoves = recent(millis) + moves;
        atMillis = millis;
    }

    double share(long millis) {
        double perNodeAndHour = recent(millis) / seats * HOUR_MILLIS / MEMORY_MILLIS;
        double frenzy = Math.max(1, perNodeAndHour / FRENZY);
        return Math.min(MOST * frenzy * frenzy, LEAST * StrictMath.pow(2, perNodeAndHour / DOUBLING_RATE));
    }

    private double recent(long millis) {
        return recentMoves * StrictMath.exp((atMillis - millis) / MEMORY_MILLIS);
    }
}
