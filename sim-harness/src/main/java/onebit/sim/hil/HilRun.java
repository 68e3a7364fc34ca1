package onebit.sim.hil;

import java.util.function.Consumer;
import onebit.config.BadInputException;
import onebit.gateway.Gateway;
import onebit.internal.day.DayWatcher;
import onebit.internal.day.Schedule;
import onebit.internal.hil.HilDay;
import onebit.internal.world.ProblemWorld;
import onebit.learn.Settings;
import onebit.sim.engine.Outcome;
import onebit.sim.game.Problem;

/** One trial of a problem by real nodes and a real gateway, each with its own connection to the broker. */
public final class HilRun implements AutoCloseable {
    private HilRun() {}

    /**
     * Plays a run of a one-shot learner, which ends as it does in memory with the same seed.
     *
     * @param onGateway gets the gateway before it runs, and each one that follows a crash
     */
    public static Outcome play(Problem problem, Settings settings, long seed, Rig rig, Consumer<Gateway> onGateway) {
        return playTo(onGateway::accept, problem, settings, seed, rig);
    }

    /** Plays a run before an audience. */
    public static Outcome playTo(Audience audience, Problem problem, Settings settings, long seed, Rig rig) {
        return new HilDay(rig, audience)
                .play(new ProblemWorld(problem, seed), settings, Schedule.ONE_TRIAL, seed, DayWatcher.NONE)
                .outcome();
    }

    /** Throws {@link BadInputException} if the problem cannot be played on the rig. */
    public static void check(Problem problem, Settings settings, Rig rig) {
        HilDay.check(new ProblemWorld(problem, 0).agents(), problem, settings, rig);
    }

    /** Does nothing: a run has closed all that it opened by the time it returns. */
    @Override
    public void close() {}
}
