package onebit.internal.rehearsal;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import onebit.config.Printable;
import onebit.internal.world.GameSensors;
import onebit.internal.world.WorldAgent;
import onebit.sim.game.Game;
import onebit.sim.game.Problem;

/** A game's physics under a fleet's own utilities, seats and actions. */
final class FleetGame implements Game {
    private final List<WorldAgent> nodes;
    private final Casting casting;
    private final Game world;
    private final GameSensors sensors;
    private final IntToDoubleFunction daylight;
    private final ThreadLocal<Scratch> scratch;

    private static final class Scratch {
        final int[] joint;
        final double[] payoffs;

        Scratch(int agents) {
            joint = new int[agents];
            payoffs = new double[agents];
        }
    }

    /** {@code daylight} gives what is added to the reading of each of the world's agents. */
    FleetGame(List<WorldAgent> nodes, Casting casting, Game world, IntToDoubleFunction daylight) {
        this.nodes = nodes;
        this.casting = casting;
        this.world = world;
        this.daylight = daylight;
        sensors = GameSensors.of(world);
        int agents = nodes.size();
        scratch = ThreadLocal.withInitial(() -> new Scratch(agents));
    }

    /** Returns it with the nodes' weights and thresholds. */
    Problem problem(double noise, boolean noiseKnown) {
        return new Problem(
                this,
                nodes.stream().mapToDouble(node -> node.preferences().weight()).toArray(),
                nodes.stream()
                        .mapToDouble(node -> node.preferences().threshold())
                        .toArray(),
                noise,
                noiseKnown);
    }

    @Override
    public int agents() {
        return nodes.size();
    }

    @Override
    public int actions(int agent) {
        return nodes.get(agent).actions().size();
    }

    @Override
    public void utilities(int[] joint, double[] utilities) {
        Scratch own = scratch.get();
        casting.translate(joint, own.joint);
        world.utilities(own.joint, own.payoffs);
        for (int seat = 0; seat < joint.length; seat++) {
            utilities[seat] = worth(seat, joint[seat], own.joint, own.payoffs[casting.agent(seat)]);
        }
    }

    @Override
    public double utility(int agent, int[] joint) {
        int[] played = scratch.get().joint;
        casting.translate(joint, played);
        return worth(agent, joint[agent], played, world.utility(casting.agent(agent), played));
    }

    @Override
    public double lowest(int agent) {
        return nodes.get(agent).preferences().lowest();
    }

    @Override
    public double highest(int agent) {
        return nodes.get(agent).preferences().highest();
    }

    @Override
    public String agentName(int agent) {
        return nodes.get(agent).name();
    }

    @Override
    public String actionName(int agent, int action) {
        return Printable.of(nodes.get(agent).actions().get(action));
    }

    private double worth(int seat, int action, int[] played, double payoff) {
        int agent = casting.agent(seat);
        double reading = sensors.reading(agent, played, payoff) + daylight.applyAsDouble(agent);
        return nodes.get(seat).curve().utility(reading, action);
    }
}
