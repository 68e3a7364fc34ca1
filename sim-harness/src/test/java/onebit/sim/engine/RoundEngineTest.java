package onebit.sim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.BitSet;
import onebit.learn.Algorithm;
import onebit.learn.Course;
import onebit.learn.Learner;
import onebit.learn.Result;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.sim.game.Problem;
import onebit.sim.game.Seeds;
import onebit.sim.game.TableGame;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RoundEngineTest {
    private static final Problem PROBLEM = Problem.of(TableGame.random(new int[] {2, 3, 2}, 6), 0.1, 0.02);
    private static final long SEED = 5;

    /** The engine shares one course, skips readings where nobody moves, and stops asking at the first 0 of an AND. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TRACK")
    void itsShortCutsEndAsSeparateNodesDo(Algorithm algorithm) {
        Settings settings = new Settings(algorithm, 2000, 0.3);
        Setup setup = PROBLEM.setup(settings, SEED);
        Course[] courses = {setup.start(), setup.start(), setup.start()};
        Learner[] learners = new Learner[3];
        Arrays.setAll(learners, agent -> courses[agent].seat(PROBLEM.seat(agent, SEED)));
        Result result = setup.newResult();
        BitSet bits = new BitSet();
        for (long round = 0; courses[0].ending() == null; round++) {
            double[] readings = PROBLEM.utilities(
                    Arrays.stream(learners).mapToInt(Learner::action).toArray());
            for (int agent = 0; agent < 3; agent++) {
                readings[agent] = PROBLEM.reading(readings[agent], Seeds.noise(SEED, agent), round);
                bits.set(agent, learners[agent].bit(readings[agent]));
            }
            result.combine(bits);
            for (int agent = 0; agent < 3; agent++) {
                courses[agent].advance(result);
                learners[agent].hear(bits.get(agent), readings[agent], result);
            }
        }

        Outcome outcome = RoundEngine.run(PROBLEM, settings, SEED);

        assertThat(outcome.ending()).isEqualTo(courses[0].ending());
        assertThat(outcome.rounds()).isEqualTo(courses[0].round());
        assertThat(outcome.action())
                .isEqualTo(Arrays.stream(learners).map(Learner::choice).toList());
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TRACK")
    void aRoundAllocatesNothing(Algorithm algorithm) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        // Loading and compiling classes allocates now and then, so the quietest run is the one that counts.
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 6; run++) {
            RoundEngine engine = new RoundEngine(PROBLEM, new Settings(algorithm, 2000, 0.7), SEED);
            long before = threads.getCurrentThreadAllocatedBytes();
            while (engine.running()) {
                engine.step();
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }

        assertThat(least).isZero();
    }
}
