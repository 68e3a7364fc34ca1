package onebit.sim.theory;

import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import onebit.internal.judge.Ties;
import onebit.learn.Algorithm;
import onebit.learn.Preferences;
import onebit.learn.Scale;
import onebit.sim.game.JointActions;
import onebit.sim.game.Problem;

/**
 * The joint actions that can be endorsed without noise, with their welfare: the feasible set, or the pure equilibria in
 * it. They are numbered from 0, roughly from the best down. It is immutable.
 */
public final class Landscape {
    private final Problem problem;
    private final boolean equilibriaOnly;
    private final int[] shape;
    private final Scale scale;
    private final int[] indices;
    private final double[] welfares;
    private final double lowestWelfare;
    private final double tolerance;
    private final int best;
    private final double bestShortfall;

    private Landscape(Problem problem, boolean equilibriaOnly) {
        if (!problem.enumerable()) {
            throw new IllegalArgumentException("the game is too large to enumerate");
        }
        this.problem = problem;
        this.equilibriaOnly = equilibriaOnly;
        shape = problem.game().shape();
        scale = Scale.of(problem.profiles());
        IntStream.Builder foundIndices = IntStream.builder();
        DoubleStream.Builder foundWelfares = DoubleStream.builder();
        BitSet excluded = excluded();
        int[] joint = new int[shape.length];
        double[] utilities = new double[shape.length];
        double lowest = Double.POSITIVE_INFINITY;
        int index = 0;
        do {
            problem.game().utilities(joint, utilities);
            double welfare = problem.welfare(utilities);
            lowest = Math.min(lowest, welfare);
            if (problem.feasible(utilities) && !excluded.get(index)) {
                foundIndices.add(index);
                foundWelfares.add(welfare);
            }
            index++;
        } while (JointActions.next(shape, joint));
        lowestWelfare = lowest;
        indices = foundIndices.build().toArray();
        welfares = foundWelfares.build().toArray();
        best = JointActionRanking.sort(indices, welfares);
        tolerance = tolerance(problem);
        double shortfall = 0;
        if (indices.length > 0) {
            problem.game().utilities(joint(best), utilities);
            for (int agent = 0; agent < shape.length; agent++) {
                shortfall += 1 - scale.apply(problem.preferences(agent), utilities[agent]);
            }
        }
        bestShortfall = shortfall;
    }

    /** Returns the feasible set (A_λ) of a problem that is {@link Problem#enumerable}. */
    public static Landscape of(Problem problem) {
        return new Landscape(problem, false);
    }

    /** Returns what a learner chooses among: the feasible set, or for {@code sbc-pe-equilibrium} its equilibria. */
    public static Landscape of(Problem problem, Algorithm algorithm) {
        return new Landscape(problem, algorithm == Algorithm.SBC_PE_EQUILIBRIUM);
    }

    /** Returns the difference in welfare up to which two joint actions tie: what rounding can add to the sum. */
    public static double tolerance(Problem problem) {
        int agents = problem.game().agents();
        double tolerance = 0;
        for (int agent = 0; agent < agents; agent++) {
            Preferences one = problem.preferences(agent);
            tolerance += Math.ulp(one.weight() * Math.max(Math.abs(one.lowest()), Math.abs(one.highest())));
        }
        return (agents + 2) * tolerance;
    }

    /** Returns whether utilities are feasible and their welfare ties with a target to rounding, or beats it. */
    public static boolean reaches(Problem problem, double[] utilities, OptionalDouble target) {
        return target.isPresent()
                && problem.feasible(utilities)
                && target.getAsDouble() - problem.welfare(utilities)
                        <= tolerance(problem) + Ties.margin(problem, utilities);
    }

    public Problem problem() {
        return problem;
    }

    /** Returns how many joint actions there are here: M, for the feasible set. */
    public int size() {
        return indices.length;
    }

    public int[] joint(int number) {
        return JointActions.at(shape, indices[number]);
    }

    /** Returns a joint action's welfare in the user's units. */
    public double welfare(int number) {
        return welfares[number];
    }

    /** Returns the number of a best joint action (a*). There must be one. */
    public int best() {
        if (indices.length == 0) {
            throw new IllegalStateException("no joint action can be endorsed");
        }
        return best;
    }

    /** Returns the greatest welfare here, in the user's units. */
    public OptionalDouble optimum() {
        return indices.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(welfares[best]);
    }

    /** Returns whether a joint action is here and ties with the best. */
    public boolean optimal(int[] joint) {
        double[] utilities = problem.utilities(joint);
        double welfare = problem.welfare(utilities);
        return indices.length > 0
                && problem.feasible(utilities)
                && (ties(welfare) || ties(welfare + Ties.margin(problem, utilities)))
                && (!equilibriaOnly || IntStream.range(0, shape.length).allMatch(agent -> respondsBest(agent, joint)));
    }

    boolean ties(double welfare) {
        return welfares[best] - welfare <= tolerance;
    }

    int index(int number) {
        return indices[number];
    }

    Scale scale() {
        return scale;
    }

    /** Returns the least welfare of any joint action, feasible or not. */
    double lowestWelfare() {
        return lowestWelfare;
    }

    /** Returns the exponent n − W on the scaled game of a welfare in the user's units. */
    double shortfall(double welfare) {
        return bestShortfall + scale.factor() * (welfares[best] - welfare);
    }

    /** Returns the indices of the joint actions that are left out because an agent could do better alone. */
    BitSet excluded() {
        BitSet excluded = new BitSet();
        int stride = 1;
        for (int agent = 0; equilibriaOnly && agent < shape.length; stride *= shape[agent], agent++) {
            int[] others = shape.clone();
            others[agent] = 1;
            int[] joint = new int[shape.length];
            double[] replies = new double[shape[agent]];
            int line = 0;
            do {
                double most = replies(agent, joint, replies);
                int first = line / stride * stride * shape[agent] + line % stride;
                for (int action = 0; action < replies.length; action++) {
                    if (replies[action] < most) {
                        excluded.set(first + action * stride);
                    }
                }
                line++;
            } while (JointActions.next(others, joint));
        }
        return excluded;
    }

    private boolean respondsBest(int agent, int[] joint) {
        double[] replies = new double[shape[agent]];
        return replies(agent, joint.clone(), replies) <= replies[joint[agent]];
    }

    /** Writes an agent's utility for each of its actions against the others', and returns the greatest. */
    private double replies(int agent, int[] joint, double[] replies) {
        int held = joint[agent];
        double most = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < replies.length; action++) {
            joint[agent] = action;
            replies[action] = problem.game().utility(agent, joint);
            most = Math.max(most, replies[action]);
        }
        joint[agent] = held;
        return most;
    }
}
