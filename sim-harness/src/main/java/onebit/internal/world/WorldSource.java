package onebit.internal.world;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import onebit.sim.engine.Problems;
import org.jspecify.annotations.Nullable;

/** Gives each run its world. A program is started once for each run, even if its agents are asked for first. Thread-safe. */
public final class WorldSource implements AutoCloseable {
    private final LongFunction<TimedWorld> starter;
    private final @Nullable Problems problems;
    private final boolean still;
    private @Nullable TimedWorld early;
    private long earlySeed;

    /** Takes the games behind the worlds, if those are games, and whether they stand still. */
    public WorldSource(LongFunction<TimedWorld> starter, @Nullable Problems problems, boolean still) {
        this.still = still;
        this.starter = starter;
        this.problems = problems;
    }

    public static WorldSource ofGames(Problems problems) {
        boolean still = problems.varies() || !(problems.problem(0).game() instanceof DaylitRoom);
        return new WorldSource(seed -> new ProblemWorld(problems.problem(seed), seed), problems, still);
    }

    public static WorldSource ofProgram(LongFunction<TimedWorld> starter) {
        return new WorldSource(starter, null, false);
    }

    /** Returns the games behind the worlds, unless those are programs. */
    public Optional<Problems> problems() {
        return Optional.ofNullable(problems);
    }

    /** Returns the games if they stand still, so that their payoffs say all about them. */
    public Optional<Problems> still() {
        return problems().filter(games -> still);
    }

    /** Returns the agents of a seed's world, which it starts and keeps for {@link #open}. */
    public synchronized List<WorldAgent> agents(long seed) {
        if (early == null || earlySeed != seed) {
            close();
            early = starter.apply(seed);
            earlySeed = seed;
        }
        return early.agents();
    }

    /** Returns the world of a run, for the caller to close. */
    public TimedWorld open(long seed) {
        synchronized (this) {
            TimedWorld ready = early;
            if (ready != null && earlySeed == seed) {
                early = null;
                return ready;
            }
        }
        return starter.apply(seed);
    }

    @Override
    public synchronized void close() {
        if (early != null) {
            early.close();
            early = null;
        }
    }
}
