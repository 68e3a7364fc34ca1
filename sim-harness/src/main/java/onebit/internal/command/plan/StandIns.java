package onebit.internal.command.plan;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import onebit.config.Quantities;
import onebit.internal.world.WorldAgent;
import onebit.learn.Preferences;
import onebit.sim.engine.Problems;
import onebit.sim.game.Game;
import onebit.sim.game.Problem;
import onebit.sim.game.Seeds;
import onebit.sim.plan.UnknownGames;

/**
 * Random games that stand in for a world whose payoffs are unknown. Each agent's span is mapped to [0, 1), and its
 * weight, threshold and noise with it.
 */
final class StandIns {
    private final UnknownGames games;
    private final double[] weights;
    private final double[] thresholds;
    private final double noise;
    private final boolean noiseStated;

    StandIns(List<WorldAgent> agents) {
        List<Preferences> all = agents.stream().map(WorldAgent::preferences).toList();
        games = UnknownGames.parse(
                all.stream().map(own -> Integer.toString(own.actions())).collect(Collectors.joining(",")));
        double largest =
                all.stream().mapToDouble(own -> own.profile().span()).max().orElseThrow();
        weights = all.stream()
                .mapToDouble(own ->
                        largest > 0 ? Math.max(Double.MIN_NORMAL, own.profile().span() / largest) : 1)
                .toArray();
        thresholds = all.stream().mapToDouble(StandIns::threshold).toArray();
        noise = all.stream()
                .mapToDouble(own -> own.noise() / (own.highest() - own.lowest()))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        noiseStated = all.stream().noneMatch(own -> Double.isNaN(own.noise()));
    }

    Problems problems() {
        return Problems.varying(seed -> new Problem(game(seed), weights, thresholds, noise, noiseStated));
    }

    /** Returns what they have of the world, as sentences. */
    String words() {
        String readings = noise == 0
                ? "exact readings: noise costs more rounds."
                : "noise of " + Quantities.number(noise) + " of a span, as the noisiest agent has.";
        return constrained()
                ? "The random games have the agents' weights and thresholds, and " + readings
                        + " Each is made to have a feasible joint action; the real world may have none."
                : "The random games have the agents' weights, and " + readings;
    }

    private boolean constrained() {
        return Arrays.stream(thresholds).anyMatch(Double::isFinite);
    }

    private Game game(long seed) {
        Game random = games.game(seed);
        if (!constrained()) {
            return random;
        }
        SplittableRandom draws = new SplittableRandom(Seeds.simulator(seed));
        int[] feasible = Arrays.stream(random.shape()).map(draws::nextInt).toArray();
        double[] floors = Arrays.stream(thresholds)
                .map(threshold -> Math.max(0, threshold))
                .toArray();
        return new Planted(random, feasible, floors);
    }

    /** A threshold at the very top is kept just under it: whether it can be met is judged apart from these games. */
    private static double threshold(Preferences own) {
        double share = (own.threshold() - own.lowest()) / (own.highest() - own.lowest());
        return share >= 0 ? Math.min(share, 0.999) : own.profile().constrained() ? -1 : Double.NEGATIVE_INFINITY;
    }

    /** A random game whose payoffs at one joint action are drawn from above the thresholds. */
    private static final class Planted implements Game {
        private final Game random;
        private final int[] feasible;
        private final double[] floors;

        Planted(Game random, int[] feasible, double[] floors) {
            this.random = random;
            this.feasible = feasible;
            this.floors = floors;
        }

        @Override
        public int agents() {
            return random.agents();
        }

        @Override
        public int actions(int agent) {
            return random.actions(agent);
        }

        @Override
        public void utilities(int[] joint, double[] utilities) {
            random.utilities(joint, utilities);
            if (Arrays.equals(joint, feasible)) {
                for (int agent = 0; agent < floors.length; agent++) {
                    utilities[agent] = lifted(agent, utilities[agent]);
                }
            }
        }

        @Override
        public double utility(int agent, int[] joint) {
            double drawn = random.utility(agent, joint);
            return Arrays.equals(joint, feasible) ? lifted(agent, drawn) : drawn;
        }

        @Override
        public double lowest(int agent) {
            return 0;
        }

        @Override
        public double highest(int agent) {
            return 1;
        }

        private double lifted(int agent, double drawn) {
            return 1 - (1 - floors[agent]) * drawn;
        }
    }
}
