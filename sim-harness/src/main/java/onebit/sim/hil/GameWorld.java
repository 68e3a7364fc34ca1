package onebit.sim.hil;

import onebit.agent.run.Body;
import onebit.sim.game.Problem;
import onebit.sim.game.Seeds;

/** A world in which each agent reads its utility at the joint action that is held just then. */
final class GameWorld implements World {
    private final Problem problem;
    private final long seed;
    private final int[] joint;

    GameWorld(Problem problem, long seed) {
        this.problem = problem;
        this.seed = seed;
        joint = new int[problem.game().agents()];
    }

    @Override
    public Body seat(int agent) {
        long noiseKey = Seeds.noise(seed, agent);
        return new Body() {
            @Override
            public void apply(int action) {
                synchronized (joint) {
                    joint[agent] = action;
                }
            }

            @Override
            public Measurement measure(int action, long round) {
                double utility;
                synchronized (joint) {
                    utility = problem.reading(problem.game().utility(agent, joint), noiseKey, round);
                }
                return new Measurement(utility, utility, 0);
            }
        };
    }
}
