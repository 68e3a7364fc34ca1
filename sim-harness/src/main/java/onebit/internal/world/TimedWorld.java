package onebit.internal.world;

import java.time.Duration;
import java.util.List;
import onebit.config.RunFailedException;
import onebit.learn.Seat;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.sim.game.Seeds;

/** The world of one run, asked by one thread at a time and never for an earlier time. */
public interface TimedWorld extends AutoCloseable {
    List<WorldAgent> agents();

    /**
     * Reads every sensor. Times are in microseconds from the start of the run.
     *
     * @param since when the fleet took this joint action
     * @param draw which draw of simulated noise to add, so that a replayed round reads the same; a program has its own
     * @throws RunFailedException if the world breaks down
     */
    void read(int[] joint, long since, long time, long draw, Observation into);

    /** Returns the simulated time that a move adds to a round. */
    default MoveTimes moveTimes() {
        return MoveTimes.NONE;
    }

    /** Returns whether a run's first request is the safe setting, before any learner plays. */
    default boolean startsAtRest() {
        return false;
    }

    /**
     * Returns the true welfare of a joint action at a time, without a request and on any thread. It is NaN if only a
     * request can tell.
     */
    default double welfare(int[] joint, long time) {
        return Double.NaN;
    }

    /** Returns whether the same joint action may be worth more at one time than at another. */
    default boolean mayMove() {
        return true;
    }

    /** Returns how much real time a request may take; zero if it takes next to none. */
    default Duration longestAnswer() {
        return Duration.ZERO;
    }

    /** Returns the failure of a run that this world has made impossible, for the caller to throw. */
    default RunFailedException failure(String cause) {
        return new RunFailedException("the world " + cause);
    }

    /** Returns the set-up of a trial with this seed. */
    default Setup setup(Settings settings, long seed) {
        return new Setup(settings, Seeds.shared(seed), WorldAgent.profiles(agents()));
    }

    /** Returns an agent's seat in a one-shot trial with this seed. */
    default Seat seat(int agent, long seed) {
        return new Seat(agent, agents().get(agent).preferences(), Seeds.own(seed, agent), null);
    }

    /** Lets the world end in its own time, after the last request of a run that went well. */
    default void finish() {}

    /** Ends the world at once. */
    @Override
    default void close() {}
}
