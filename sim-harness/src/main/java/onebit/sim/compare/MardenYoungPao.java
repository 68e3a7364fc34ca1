package onebit.sim.compare;

import java.util.List;
import onebit.sim.game.Problem;

/**
 * Marden, Young and Pao's rule, which in the long run mostly plays the joint action of greatest welfare. An agent at or
 * under its threshold never turns content, just as it never endorses in SBC-PE.
 */
final class MardenYoungPao extends Dynamics {
    private final double logEpsilon;
    private final double rate;
    private final double tolerance;
    private final boolean[] content = new boolean[agents];
    private final double[] expected = new double[agents];

    MardenYoungPao(Problem problem, Knobs knobs, long seed) {
        super(problem, seed);
        logEpsilon = Math.log(knobs.get(Knobs.EPSILON));
        rate = knobs.get(Knobs.RATE);
        tolerance = knobs.tolerance(problem);
    }

    static List<Knobs> sweep(Problem problem) {
        return Knobs.againstNoise(
                Knobs.epsilonsAndRates(problem.game().agents(), 0.9, 0.5, 0.1, 0.01, 1e-3, 1e-5), problem);
    }

    @Override
    int act(int agent) {
        return content[agent] ? experiment(agent, benchmark[agent], rate) : anyAction(agent);
    }

    @Override
    void learn(int agent, int action, double reading, boolean paid) {
        if (content[agent] && action == benchmark[agent] && Math.abs(reading - expected[agent]) <= tolerance) {
            return;
        }
        benchmark[agent] = action;
        expected[agent] = reading;
        content[agent] = tolerable(agent, reading) && chance((1 - scaled(agent, reading)) * logEpsilon);
    }

    @Override
    boolean content(int agent) {
        return content[agent];
    }
}
