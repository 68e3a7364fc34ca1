package onebit.internal.forecast;

import java.time.Duration;
import java.util.Optional;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Holds {@code auto} to its time. Nodes do not announce how long a reading or a confirmation takes, and a budget is fixed at
 * set-up. So it times the rounds, and if their pace is far from the one that the choice rested on, calls for another
 * trial, for which it chooses by that pace and the time that is left. Time outside of rounds, as on hold, is not counted.
 */
public final class Timekeeper {
    private static final int MOST_FRESH_STARTS = 3;

    /** A pace is believed after this many rounds, or after the fewest if they have taken this share of the time. */
    private static final int ENOUGH_ROUNDS = 32;

    private static final int FEWEST_ROUNDS = 6;
    private static final double MEASURING_SHARE = 0.02;
    private static final int ENOUGH_MOVES = 4;

    /** A trial that would end this much later than allowed is given up, but not once half the time has gone. */
    private static final double TOO_LATE = 1.2;

    /** The more time has gone, the poorer the next trial: each hundredth of it excuses so many hundredths more delay. */
    private static final double EXCUSED = 2;

    /** A trial that is short of rounds is given up for one with this many times more. */
    private static final int MUCH_MORE = 2;

    private final Duration allowed;
    private Duration spentBefore = Duration.ZERO;
    private int freshStarts;
    private @Nullable RoundPace measured;
    private @Nullable Choice choice;
    private Tally moves = new Tally();
    private Tally stays = new Tally();

    private record Choice(Lineup lineup, RoundPace pace, Settings settings) {}

    private static final class Tally {
        private long count;
        private long nanos;
        private long leastNanos = Long.MAX_VALUE;
        private long mostNanos;

        /** Leaves out the longest, since one stall says nothing of the pace. */
        Duration mean() {
            return Duration.ofNanos(Math.max(1, count == 1 ? nanos : (nanos - mostNanos) / (count - 1)));
        }
    }

    public Timekeeper(Duration allowed) {
        this.allowed = allowed;
    }

    /** Chooses for the trial that is being set up, and from then on watches it. */
    public Resolution choose(Lineup lineup) {
        RoundPace pace = pace(lineup);
        Resolution resolution = resolve(lineup, pace, spentBefore);
        choice = new Choice(lineup, pace, resolution.settings());
        return resolution;
    }

    /** Returns the pace by which it chooses: the one that an earlier trial showed, or else the announced one. */
    public RoundPace pace(Lineup lineup) {
        return measured == null ? lineup.pace() : measured;
    }

    /** Takes the time of a round that was played to its end. */
    public void timed(boolean moved, long nanos) {
        Tally tally = moved ? moves : stays;
        tally.count++;
        tally.nanos += nanos;
        tally.leastNanos = Math.min(tally.leastNanos, nanos);
        tally.mostNanos = Math.max(tally.mostNanos, nanos);
    }

    /** Returns why the trial is to give way to another, if it is. The caller must then begin that. */
    public Optional<String> freshStart() {
        Choice current = choice;
        long rounds = moves.count + stays.count;
        double seconds = (double) (moves.nanos + stays.nanos) / 1e9;
        double whole = RoundPace.seconds(allowed);
        boolean believed = rounds >= ENOUGH_ROUNDS || (rounds >= FEWEST_ROUNDS && seconds >= MEASURING_SHARE * whole);
        double before = RoundPace.seconds(spentBefore);
        if (current == null || !believed || freshStarts == MOST_FRESH_STARTS || before + seconds > whole / 2) {
            return Optional.empty();
        }
        RoundPace pace = observed(current.pace());
        Duration spent = spentBefore.plusNanos(moves.nanos + stays.nanos);
        Settings next = resolve(current.lineup(), pace, spent).settings();
        double end = before + longest(current.settings(), current.lineup(), pace);
        double otherEnd = before + seconds + longest(next, current.lineup(), pace);
        boolean slow = end > (TOO_LATE + EXCUSED * (before + seconds) / whole) * Math.max(whole, otherEnd);
        boolean quick = shortOfRounds(current)
                && next.rounds() / MUCH_MORE >= current.settings().rounds();
        if (!slow && !quick) {
            return Optional.empty();
        }
        freshStarts++;
        spentBefore = spent;
        measured = pace;
        choice = null;
        moves = new Tally();
        stays = new Tally();
        return Optional.of("the nodes take " + pace.words() + ", which is " + (slow ? "slower" : "quicker")
                + " than expected; auto begins again, to fit the "
                + Figures.time(StrictMath.log(whole - before - seconds))
                + " that are left");
    }

    private Resolution resolve(Lineup lineup, RoundPace pace, Duration spent) {
        return LearnerRequest.auto(allowed.minus(spent)).resolve(lineup.profiles(), pace, lineup.runnable()::contains);
    }

    /** The first look hardly moves, and SBC-PE never stays, so what has not been timed yet is taken as it was expected. */
    private RoundPace observed(RoundPace expected) {
        if (stays.count == 0) {
            Duration move = moves.mean();
            return new RoundPace(move, move.compareTo(expected.stay()) < 0 ? move : expected.stay(), expected.checks());
        }
        Duration stay = stays.mean();
        Duration move = moves.count >= ENOUGH_MOVES
                ? moves.mean()
                : longer(
                        stay.plus(expected.move().minus(expected.stay())),
                        Duration.ofNanos(moves.count == 0 ? 0 : moves.leastNanos));
        return new RoundPace(longer(move, stay), stay, expected.checks());
    }

    /** Returns the seconds that a trial takes if it uses up its budget. */
    private static double longest(Settings settings, Lineup lineup, RoundPace pace) {
        double logRounds = StrictMath.log((double) settings.rounds());
        return TrialTime.ofRounds(settings.algorithm(), logRounds, lineup.profiles(), pace)
                .seconds();
    }

    /** A trial that has all the rounds that it can use just ends early. */
    private static boolean shortOfRounds(Choice choice) {
        Algorithm algorithm = choice.settings().algorithm() == Algorithm.RACE ? Algorithm.RACE : Algorithm.CLIMB;
        double usual = StrictMath.exp(TrialTime.of(
                        new Settings(algorithm, Settings.UNLIMITED, 0),
                        choice.lineup().profiles(),
                        choice.pace())
                .logRounds());
        return (double) choice.settings().rounds() < (algorithm == Algorithm.RACE ? 2 * usual : usual / 2);
    }

    private static Duration longer(Duration one, Duration other) {
        return one.compareTo(other) > 0 ? one : other;
    }
}
