package onebit.internal.world;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import onebit.learn.Seat;
import onebit.sim.game.Game;
import onebit.sim.game.Problem;
import onebit.sim.game.Seeds;

/**
 * A game as a world. The problem's noise is in units of utility. A one-shot learner gets it on its utility, and the raw
 * reading carries the same draw in the sensor's units.
 */
public final class ProblemWorld implements TimedWorld {
    private final Problem problem;
    private final GameSensors sensors;
    private final List<WorldAgent> agents;
    private final long[] noiseKeys;
    private final int[] held;
    private final double[] readings;
    private final double[] utilities;

    public ProblemWorld(Problem problem, long seed) {
        this.problem = problem;
        Game game = problem.game();
        sensors = GameSensors.of(game);
        agents = IntStream.range(0, game.agents())
                .mapToObj(agent -> new WorldAgent(
                        game.agentName(agent),
                        IntStream.range(0, game.actions(agent))
                                .mapToObj(action -> game.actionName(agent, action))
                                .toList(),
                        problem.preferences(agent),
                        sensors.curve(agent)))
                .toList();
        noiseKeys = new long[game.agents()];
        Arrays.setAll(noiseKeys, agent -> Seeds.noise(seed, agent));
        held = new int[game.agents()];
        Arrays.fill(held, -1);
        readings = new double[game.agents()];
        utilities = new double[game.agents()];
    }

    @Override
    public List<WorldAgent> agents() {
        return agents;
    }

    @Override
    public Seat seat(int agent, long seed) {
        return problem.seat(agent, seed);
    }

    @Override
    public void read(int[] joint, long since, long time, long draw, Observation into) {
        if (!Arrays.equals(joint, held)) {
            System.arraycopy(joint, 0, held, 0, held.length);
            problem.game().utilities(joint, utilities);
            Arrays.setAll(readings, agent -> sensors.reading(agent, joint, utilities[agent]));
        }
        for (int agent = 0; agent < held.length; agent++) {
            double noise = problem.reading(0, noiseKeys[agent], draw);
            into.set(agent, readings[agent] + noise * sensors.perUtility(agent), utilities[agent] + noise);
        }
        into.setWelfare(problem.welfare(utilities));
    }
}
