package onebit.internal.world;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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
    private final long cloudKey;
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
                        new ActionNames(game, agent),
                        problem.preferences(agent),
                        sensors.curve(agent),
                        sensors.bends(agent)))
                .toList();
        noiseKeys = new long[game.agents()];
        Arrays.setAll(noiseKeys, agent -> Seeds.noise(seed, agent));
        cloudKey = Seeds.game(seed);
        held = new int[game.agents()];
        Arrays.fill(held, -1);
        readings = new double[game.agents()];
        utilities = new double[game.agents()];
    }

    public Problem problem() {
        return problem;
    }

    /** Returns the noise of a draw on an agent's utility. */
    public double noise(int agent, long draw) {
        return problem.reading(0, noiseKeys[agent], draw);
    }

    /** Returns the daylight that reaches a sensor some seconds into the run; 0 where there is none. */
    public double daylight(int sensor, double seconds) {
        return problem.game() instanceof DaylitRoom room
                ? room.daylight().share(sensor) * room.daylight().at(seconds, cloudKey)
                : 0;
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
            double reading = readings[agent];
            if (problem.game() instanceof DaylitRoom) {
                reading += daylight(agent, (double) time / 1e6);
                utilities[agent] = agents.get(agent).curve().utility(reading, joint[agent]);
            }
            double noise = noise(agent, draw);
            into.set(agent, reading + noise * sensors.perUtility(agent), utilities[agent] + noise);
        }
        into.setWelfare(problem.welfare(utilities));
    }

    @Override
    public double welfare(int[] joint, long time) {
        double[] truth = problem.utilities(joint);
        for (int agent = 0; mayMove() && agent < truth.length; agent++) {
            double reading = sensors.reading(agent, joint, truth[agent]) + daylight(agent, (double) time / 1e6);
            truth[agent] = agents.get(agent).curve().utility(reading, joint[agent]);
        }
        return problem.welfare(truth);
    }

    @Override
    public boolean mayMove() {
        return problem.game() instanceof DaylitRoom;
    }

    /** Names actions only when asked, since a large game has millions. */
    private static final class ActionNames extends AbstractList<String> {
        private final Game game;
        private final int agent;

        ActionNames(Game game, int agent) {
            this.game = game;
            this.agent = agent;
        }

        @Override
        public String get(int action) {
            return game.actionName(agent, Objects.checkIndex(action, size()));
        }

        @Override
        public int size() {
            return game.actions(agent);
        }
    }
}
