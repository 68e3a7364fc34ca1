package onebit.sim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import onebit.learn.Course;
import onebit.learn.Learner;
import onebit.learn.Result;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.sim.game.Problem;
import onebit.sim.game.Seeds;

/** Checks the promises of {@link Course} and {@link Learner} on which recovery in the field rests. */
public final class LearnerContract {
    private LearnerContract() {}

    /**
     * Plays a run with one course per agent, as on nodes. Bits are asked for twice, the first time with a wrong reading,
     * as in a void round. Now and then at an anchor, and at the end, an agent is rebuilt from the history without its
     * readings. The outcome must be that of {@link RoundEngine}.
     *
     * @return the longest stretch of rounds without an anchor
     */
    public static long check(Problem problem, Settings settings, long seed) {
        Setup setup = problem.setup(settings, seed);
        int agents = setup.agents();
        Course[] courses = new Course[agents];
        Learner[] learners = new Learner[agents];
        List<BitSet> history = new ArrayList<>();
        Result result = setup.newResult();
        IntConsumer rebuild = agent -> {
            courses[agent] = setup.start();
            learners[agent] = courses[agent].seat(problem.seat(agent, seed));
            for (BitSet bits : history) {
                result.combine(bits);
                courses[agent].advance(result);
                learners[agent].hear(bits.get(agent), Double.NaN, result);
            }
        };
        IntStream.range(0, agents).forEach(rebuild);
        assertThat(courses[0].anchored()).as("round 0 is an anchor").isTrue();
        SplittableRandom random = new SplittableRandom(seed);
        int[] before = null;
        long anchor = 0;
        long longest = 0;
        long nextCrash = 1;
        for (long round = 0; courses[0].ending() == null; round++) {
            assertThat(round).as("rounds against the budget").isLessThan(settings.rounds());
            if (courses[0].anchored()) {
                anchor = round;
                if (round >= nextCrash) {
                    rebuild.accept(random.nextInt(agents));
                    nextCrash = round + 1 + random.nextLong(1 + round / 20);
                }
            }
            longest = Math.max(longest, round - anchor + 1);
            int[] joint = Arrays.stream(learners).mapToInt(Learner::action).toArray();
            if (before != null && !courses[0].moves()) {
                assertThat(joint)
                        .as("actions in round %d, which has no moves", round)
                        .isEqualTo(before);
            }
            before = joint;
            double[] readings = problem.utilities(joint);
            BitSet bits = new BitSet();
            for (int agent = 0; agent < agents; agent++) {
                readings[agent] = problem.reading(readings[agent], Seeds.noise(seed, agent), round);
                learners[agent].bit(random.nextGaussian());
                bits.set(agent, learners[agent].bit(readings[agent]));
            }
            history.add(bits);
            result.combine(bits);
            for (int agent = 0; agent < agents; agent++) {
                courses[agent].advance(result);
                learners[agent].hear(bits.get(agent), readings[agent], result);
            }
        }
        IntStream.range(0, agents).forEach(rebuild);
        Outcome expected = RoundEngine.run(problem, settings, seed);
        assertThat(courses[0].ending()).isEqualTo(expected.ending());
        assertThat(courses[0].round()).isEqualTo(expected.rounds());
        if (expected.ending().answered()) {
            assertThat(Arrays.stream(learners).map(Learner::choice).toList()).isEqualTo(expected.action());
        }
        return longest;
    }
}
