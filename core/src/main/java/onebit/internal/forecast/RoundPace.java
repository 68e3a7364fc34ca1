package onebit.internal.forecast;

import java.time.Duration;

/**
 * How long a fleet takes over a round.
 *
 * @param move a round in which some actuator may move, which waits for the slowest node to settle
 * @param stay a round in which all hold their actions, and only read
 * @param checks whether it also plays the check for a moved world, which takes nodes that all can
 */
public record RoundPace(Duration move, Duration stay, boolean checks) {
    /** Hardware that need not settle: 200 ms for a reading and the network. */
    public static final RoundPace HARDWARE = uniform(Duration.ofMillis(200));

    public RoundPace {
        if (stay.isNegative() || stay.isZero() || move.compareTo(stay) < 0) {
            throw new IllegalArgumentException("a round takes some time, and no less if it moves");
        }
    }

    public RoundPace(Duration move, Duration stay) {
        this(move, stay, true);
    }

    /** Returns the pace of a simulation, in which every round takes the same time. */
    public static RoundPace uniform(Duration round) {
        return new RoundPace(round, round);
    }

    /** Returns this pace for nodes of which the slowest adds so much to a move: its settle time and least interval. */
    public RoundPace waiting(Duration patience) {
        return new RoundPace(move.plus(patience), stay, checks);
    }

    /** Returns the mean seconds of a round, if this share of the rounds move. */
    double seconds(double moveShare) {
        return moveShare * seconds(move) + (1 - moveShare) * seconds(stay);
    }

    static double seconds(Duration time) {
        return time.getSeconds() + time.getNano() / 1e9;
    }

    /** Returns words such as "0.2 s a round, or 2.2 s with a move". */
    public String words() {
        String still = Figures.time(StrictMath.log(seconds(stay)));
        String moving = Figures.time(StrictMath.log(seconds(move)));
        return still + " a round" + (moving.equals(still) ? "" : ", or " + moving + " with a move");
    }
}
