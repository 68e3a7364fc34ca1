package onebit.internal.rehearsal;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import onebit.config.Quantities;
import onebit.config.RunFailedException;
import onebit.internal.world.MoveTimes;
import onebit.internal.world.Observation;
import onebit.internal.world.ProblemWorld;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;
import onebit.learn.Draws;
import onebit.learn.Seat;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.sim.game.Problem;
import onebit.sim.game.Seeds;

/** A world's raw readings, as a fleet's nodes would take them. The world's own utilities and welfare play no part. */
final class FleetWorld implements TimedWorld {
    /** At so many moments of a day the safe setting is judged, for its mean. */
    private static final int MOMENTS = 2000;

    private final RehearsedFleet fleet;
    private final Casting casting;
    private final TimedWorld world;
    private final Rehearsal.Conditions conditions;
    private final long seed;
    private final int[] played;
    private final Observation raw;
    private final double[] lastReadings;
    private final double[] lastUtilities;
    private double firstWelfare = Double.NaN;
    private long requests;
    private double seconds;
    private String implausible = "";

    FleetWorld(RehearsedFleet fleet, Casting casting, TimedWorld world, Rehearsal.Conditions conditions, long seed) {
        this.fleet = fleet;
        this.casting = casting;
        this.world = world;
        this.conditions = conditions;
        this.seed = seed;
        played = new int[fleet.agents().size()];
        raw = new Observation(played.length);
        lastReadings = new double[played.length];
        lastUtilities = new double[played.length];
    }

    @Override
    public List<WorldAgent> agents() {
        return fleet.agents();
    }

    @Override
    public void read(int[] joint, long since, long time, long draw, Observation into) {
        casting.translate(joint, played);
        world.read(played, since, time, draw, raw);
        double welfare = 0;
        implausible = "";
        for (int seat = 0; seat < joint.length; seat++) {
            WorldAgent node = agents().get(seat);
            double exact = raw.reading(casting.agent(seat));
            lastReadings[seat] = exact;
            lastUtilities[seat] = utility(node, exact, joint[seat]);
            welfare += node.preferences().weight() * lastUtilities[seat];
            double reading = taken(seat, exact + noise(seat, draw));
            into.set(seat, reading, utility(node, reading, joint[seat]));
        }
        into.setWelfare(world instanceof ProblemWorld ? welfare : Double.NaN);
        firstWelfare = requests++ == 0 ? welfare : firstWelfare;
        seconds = (double) time / 1e6;
    }

    /** Returns what there is to set beside the run that has just ended here. */
    Yardsticks yardsticks() {
        List<Double> readings = Arrays.stream(lastReadings).boxed().toList();
        List<Double> utilities = Arrays.stream(lastUtilities).boxed().toList();
        if (!(world instanceof ProblemWorld game)) {
            return new Yardsticks(readings, utilities, firstWelfare, Double.NaN, OptionalDouble.empty(), false);
        }
        int[] safe = WorldAgent.safeActions(agents());
        double atEnd = welfare(game, safe, seconds);
        if (!mayMove()) {
            return new Yardsticks(readings, utilities, atEnd, atEnd, OptionalDouble.empty(), false);
        }
        double mean = IntStream.range(0, MOMENTS)
                .mapToDouble(moment -> welfare(game, safe, seconds * (moment + 0.5) / MOMENTS))
                .average()
                .orElseThrow();
        return new Yardsticks(
                readings, utilities, atEnd, mean, at(game, seconds).optimum(), true);
    }

    @Override
    public double welfare(int[] joint, long time) {
        return world instanceof ProblemWorld game ? welfare(game, joint, (double) time / 1e6) : Double.NaN;
    }

    @Override
    public boolean mayMove() {
        return world.mayMove();
    }

    @Override
    public MoveTimes moveTimes() {
        return conditions.moves();
    }

    @Override
    public boolean startsAtRest() {
        return true;
    }

    @Override
    public Duration longestAnswer() {
        return world.longestAnswer();
    }

    @Override
    public RunFailedException failure(String cause) {
        return world.failure(cause + implausible);
    }

    @Override
    public Setup setup(Settings settings, long runSeed) {
        Long shared = fleet.trial().sharedSeed();
        return conditions.ownSeeds() && shared != null
                ? new Setup(settings, shared, fleet.profiles())
                : TimedWorld.super.setup(settings, runSeed);
    }

    @Override
    public Seat seat(int agent, long runSeed) {
        Long own = conditions.ownSeeds() ? fleet.own(agent).rules().seed() : null;
        return new Seat(
                agent,
                agents().get(agent).preferences(),
                Objects.requireNonNullElse(own, Seeds.own(runSeed, agent)),
                null);
    }

    @Override
    public void finish() {
        world.finish();
    }

    @Override
    public void close() {
        world.close();
    }

    private double welfare(ProblemWorld game, int[] joint, double time) {
        Problem then = at(game, time);
        return then.welfare(then.utilities(joint));
    }

    private Problem at(ProblemWorld game, double time) {
        return new FleetGame(agents(), casting, game.problem().game(), sensor -> game.daylight(sensor, time))
                .problem(0, true);
    }

    /** Noise is in units of utility, where the node's curve is steepest. */
    private double noise(int seat, long draw) {
        double slope = fleet.own(seat).sensing().utility().steepest();
        return conditions.noise() == 0 || slope == 0
                ? 0
                : conditions.noise() / slope * Draws.gaussian(Seeds.noise(seed, seat), draw);
    }

    private double taken(int seat, double reading) {
        var sensing = fleet.own(seat).sensing();
        if (sensing.plausible().contains(reading)) {
            return sensing.range().clamp(reading);
        }
        if (!Double.isNaN(reading)) {
            implausible = " The reading " + Quantities.number(reading) + " is outside what node '"
                    + agents().get(seat).name() + "' calls plausible.";
        }
        return Double.NaN;
    }

    private static double utility(WorldAgent node, double reading, int action) {
        return Double.isNaN(reading) ? reading : node.curve().utility(reading, action);
    }
}
