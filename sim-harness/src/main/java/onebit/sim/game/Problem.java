package onebit.sim.game;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import onebit.learn.Draws;
import onebit.learn.Preferences;
import onebit.learn.Profile;
import onebit.learn.Seat;
import onebit.learn.Settings;
import onebit.learn.Setup;

/** A game with the weights, thresholds and noise under which it is played. It is immutable. */
public final class Problem {
    /** The most utilities (agents times joint actions) that are worked out to find an optimum. */
    public static final long MAX_ENUMERATED = TableGame.MAX_PAYOFFS;

    private final Game game;
    private final double[] weights;
    private final double[] thresholds;
    private final double noise;
    private final boolean noiseKnown;

    /**
     * Makes a problem. A threshold of negative infinity is none. Agents are told the noise if {@code noiseKnown}, and
     * otherwise estimate it.
     */
    public Problem(Game game, double[] weights, double[] thresholds, double noise, boolean noiseKnown) {
        if (weights.length != game.agents() || thresholds.length != game.agents()) {
            throw new IllegalArgumentException("each agent needs one weight and one threshold");
        }
        this.game = game;
        this.weights = weights.clone();
        this.thresholds = thresholds.clone();
        this.noise = noise;
        this.noiseKnown = noiseKnown;
    }

    /** Returns a game with weights of 1, no thresholds and no noise. */
    public static Problem of(Game game) {
        return of(game, Double.NEGATIVE_INFINITY, 0);
    }

    /** Returns a game with weights of 1, one threshold for all, and noise that the agents are told. */
    public static Problem of(Game game, double threshold, double noise) {
        double[] weights = new double[game.agents()];
        double[] thresholds = new double[game.agents()];
        Arrays.fill(weights, 1);
        Arrays.fill(thresholds, threshold);
        return new Problem(game, weights, thresholds, noise, true);
    }

    public Game game() {
        return game;
    }

    public double noise() {
        return noise;
    }

    public Preferences preferences(int agent) {
        return new Preferences(
                game.actions(agent),
                weights[agent],
                thresholds[agent],
                game.lowest(agent),
                game.highest(agent),
                noiseKnown ? noise : Double.NaN);
    }

    public List<Profile> profiles() {
        return IntStream.range(0, game.agents())
                .mapToObj(agent -> preferences(agent).profile())
                .toList();
    }

    /** Returns the set-up of the run with this seed. */
    public Setup setup(Settings settings, long seed) {
        return new Setup(settings, Seeds.shared(seed), profiles());
    }

    /** Returns an agent's seat in the run with this seed. */
    public Seat seat(int agent, long seed) {
        return new Seat(agent, preferences(agent), Seeds.own(seed, agent), joint -> game.utility(agent, joint));
    }

    /** Returns what an agent reads in a round, given its true utility and its key from {@link Seeds#noise}. */
    public double reading(double utility, long noiseKey, long round) {
        return noise == 0 ? utility : utility + noise * Draws.gaussian(noiseKey, round);
    }

    /** Returns the welfare (W) of these utilities. */
    public double welfare(double[] utilities) {
        double welfare = 0;
        for (int agent = 0; agent < weights.length; agent++) {
            welfare += weights[agent] * utilities[agent];
        }
        return welfare;
    }

    /** Returns whether every utility is strictly above its threshold. */
    public boolean feasible(double[] utilities) {
        for (int agent = 0; agent < thresholds.length; agent++) {
            if (!(utilities[agent] > thresholds[agent])) {
                return false;
            }
        }
        return true;
    }

    /** Returns the true utilities at a joint action. */
    public double[] utilities(int[] joint) {
        double[] utilities = new double[game.agents()];
        game.utilities(joint, utilities);
        return utilities;
    }

    /** Returns whether the game is small enough to walk every joint action. */
    public boolean enumerable() {
        return JointActions.count(game.shape()) <= MAX_ENUMERATED / game.agents();
    }

    /** Returns the greatest feasible welfare, unless nothing is feasible or the game is not {@link #enumerable}. */
    public OptionalDouble optimum() {
        if (!enumerable()) {
            return OptionalDouble.empty();
        }
        int[] shape = game.shape();
        int[] joint = new int[shape.length];
        double[] utilities = new double[shape.length];
        double best = Double.NEGATIVE_INFINITY;
        do {
            game.utilities(joint, utilities);
            if (feasible(utilities)) {
                best = Math.max(best, welfare(utilities));
            }
        } while (JointActions.next(shape, joint));
        return best == Double.NEGATIVE_INFINITY ? OptionalDouble.empty() : OptionalDouble.of(best);
    }
}
