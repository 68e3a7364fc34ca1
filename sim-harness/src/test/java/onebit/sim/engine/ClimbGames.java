package onebit.sim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import onebit.learn.Algorithm;
import onebit.learn.Draws;
import onebit.learn.Ending;
import onebit.learn.Settings;
import onebit.sim.game.Game;
import onebit.sim.game.LightingGame;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;

/** Generated games with the kinds of structure that {@code climb} has to cope with. */
final class ClimbGames {
    static final double NONE = Double.NEGATIVE_INFINITY;

    private ClimbGames() {}

    /** One agent's utility at a joint action. */
    interface Rule {
        double utility(int agent, int[] joint);
    }

    /** A game given by a rule, in which every agent has the same actions and bounds. */
    record Ruled(int agents, int choices, double least, double most, Rule rule) implements Game {
        @Override
        public int actions(int agent) {
            return choices;
        }

        @Override
        public void utilities(int[] joint, double[] utilities) {
            for (int agent = 0; agent < agents; agent++) {
                utilities[agent] = rule.utility(agent, joint);
            }
        }

        @Override
        public double utility(int agent, int[] joint) {
            return rule.utility(agent, joint);
        }

        @Override
        public double lowest(int agent) {
            return least;
        }

        @Override
        public double highest(int agent) {
            return most;
        }
    }

    /** Returns a grid of lamps with three levels and uneven gains and targets. */
    static Game room(int columns, int rows, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int agents = columns * rows;
        double[][] gains = new double[agents][agents];
        List<LightingGame.Lamp> lamps = new ArrayList<>();
        for (int sensor = 0; sensor < agents; sensor++) {
            for (int lamp = 0; lamp < agents; lamp++) {
                int across = sensor % columns - lamp % columns;
                int along = sensor / columns - lamp / columns;
                double falloff = 1 + (across * across + along * along) / 1.5;
                gains[sensor][lamp] = random.nextDouble(0.8, 1.2) / (falloff * falloff);
            }
            double target = Arrays.stream(gains[sensor]).sum() * random.nextDouble(0.35, 0.65);
            lamps.add(new LightingGame.Lamp("lamp " + sensor, List.of(0.0, 0.5, 1.0), 0, target, 0.8, 0.1));
        }
        return new LightingGame(gains, lamps);
    }

    /**
     * Returns radios in a ring, on four channels. Each loses up to a quarter for each of its four nearest that shares its
     * channel, and its neighbour loses something else. Without any clash, which is possible, each has utility 1.
     */
    static Game ring(int agents) {
        return new Ruled(agents, 4, 0, 1, (agent, joint) -> {
            double utility = 1;
            for (int offset = -2; offset <= 2; offset++) {
                if (offset != 0 && joint[Math.floorMod(agent + offset, agents)] == joint[agent]) {
                    utility -= 0.05 + 0.2 * Draws.uniform(agent, offset);
                }
            }
            return utility;
        });
    }

    /** Returns a commons: taking brings the taker 1, and costs everyone a little, 2 in all. At best nobody takes. */
    static Game commons(int agents) {
        return new Ruled(agents, 2, -2, 1, (agent, joint) -> {
            int takers = 0;
            for (int action : joint) {
                takers += action;
            }
            return joint[agent] - 2.0 * takers / agents;
        });
    }

    /** Returns a problem with weights of 1 and one threshold for all. */
    static Problem problem(Game game, double threshold, double noise, boolean told) {
        double[] weights = new double[game.agents()];
        double[] thresholds = new double[game.agents()];
        Arrays.fill(weights, 1);
        Arrays.fill(thresholds, threshold);
        return new Problem(game, weights, thresholds, noise, told);
    }

    /** Returns a small table game of any shape, with weights and with thresholds for some. */
    static Problem anySmall(long seed, double noise, boolean told) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] shape = random.ints(random.nextInt(1, 5), 1, 4).toArray();
        return new Problem(
                TableGame.random(shape, seed),
                random.doubles(shape.length, 0.1, 5).toArray(),
                random.doubles(shape.length, -0.5, 0.7)
                        .map(value -> value < 0 ? NONE : value)
                        .toArray(),
                noise,
                told);
    }

    static Settings climb(long rounds) {
        return new Settings(Algorithm.CLIMB, rounds, 0);
    }

    /** Returns the true welfare of a run's answer, which must be feasible. */
    static double welfare(Problem problem, long rounds, long seed) {
        Outcome outcome = RoundEngine.run(problem, climb(rounds), seed);
        assertThat(outcome.ending()).as("ending with seed %d", seed).isEqualTo(Ending.FINISHED);
        assertThat(outcome.rounds()).isLessThanOrEqualTo(rounds);
        double[] utilities = problem.utilities(outcome.joint());
        assertThat(problem.feasible(utilities))
                .as("feasible with seed %d", seed)
                .isTrue();
        return problem.welfare(utilities);
    }

    /** Returns the mean of {@link #welfare} over the seeds from 0. */
    static double meanWelfare(Problem problem, long rounds, int seeds) {
        return LongStream.range(0, seeds)
                .mapToDouble(seed -> welfare(problem, rounds, seed))
                .average()
                .orElseThrow();
    }
}
