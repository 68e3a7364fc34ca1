package onebit.internal.rehearsal;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.internal.world.DaylitRoom;
import onebit.internal.world.MoveTimes;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldSource;
import onebit.sim.engine.Problems;
import onebit.sim.game.Game;
import onebit.sim.game.Problem;

/** A fleet's nodes in a simulated world. */
public final class Rehearsal implements AutoCloseable {
    private final RehearsedFleet fleet;
    private final WorldSource physics;
    private final String worldName;
    private final Casting casting;

    /**
     * How a rehearsal is played.
     *
     * @param moves the simulated time that a move adds
     * @param noise the deviation of the noise that is added to each reading, in units of utility
     * @param ownSeeds whether the seeds in the fleet file count, in place of the run's
     */
    public record Conditions(MoveTimes moves, double noise, boolean ownSeeds) {}

    /**
     * Takes over worlds without noise, and matches the nodes to the agents of one seed. That starts a program.
     *
     * @throws BadInputException if they do not match
     */
    public Rehearsal(RehearsedFleet fleet, WorldSource physics, String worldName, long seed) {
        this.fleet = fleet;
        this.physics = physics;
        this.worldName = Printable.of(worldName);
        try {
            casting = new Casting(fleet, physics.agents(seed), this.worldName);
        } catch (RuntimeException e) {
            physics.close();
            throw e;
        }
    }

    /** Returns how nodes and actions were matched, where that was not by name. */
    public List<String> remarks() {
        return casting.remarks();
    }

    /** Returns the world's own game of a seed, unless it is a program. */
    public Optional<Game> game(long seed) {
        return physics.problems().map(games -> games.problem(seed).game());
    }

    /** Returns a seed's game as the fleet values it. A room with daylight has so much of it, from 0 to 1. */
    public Problem problem(long seed, double daylight, double noise, boolean noiseKnown) {
        Game game = game(seed).orElseThrow();
        return new FleetGame(
                        fleet.agents(),
                        casting,
                        game,
                        sensor -> game instanceof DaylitRoom room
                                ? daylight
                                        * room.daylight().peak()
                                        * room.daylight().share(sensor)
                                : 0)
                .problem(noise, noiseKnown);
    }

    /** Returns the world of each seed, as the fleet reads it. */
    public WorldSource worlds(Conditions conditions) {
        LongFunction<TimedWorld> starter = seed -> open(seed, conditions);
        return physics.problems()
                .map(games -> games.varies()
                        ? Problems.varying(seed -> problem(seed, 0, conditions.noise(), true))
                        : Problems.fixed(problem(0, 0, conditions.noise(), true)))
                .map(problems ->
                        new WorldSource(starter, problems, physics.still().isPresent()))
                .orElseGet(() -> WorldSource.ofProgram(starter));
    }

    /** Returns what a run that has ended is set beside. It must have been played in one of {@link #worlds}. */
    public static Yardsticks yardsticks(TimedWorld world) {
        return ((FleetWorld) world).yardsticks();
    }

    /** Lets a program end in its own time, without a request. */
    public void finishUnasked(long seed) {
        try (TimedWorld world = physics.open(seed)) {
            world.finish();
        }
    }

    @Override
    public void close() {
        physics.close();
    }

    private TimedWorld open(long seed, Conditions conditions) {
        TimedWorld world = physics.open(seed);
        try {
            // A program may list other agents for another seed.
            return new FleetWorld(fleet, new Casting(fleet, world.agents(), worldName), world, conditions, seed);
        } catch (RuntimeException e) {
            world.close();
            throw e;
        }
    }
}
