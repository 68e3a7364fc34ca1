package onebit.sim.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import onebit.learn.Algorithm;
import onebit.learn.Course;
import onebit.learn.Ending;
import onebit.learn.Profile;
import onebit.learn.Seat;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PaperLearnersTest {
    private static final Problem PROBLEM = Problem.of(TableGame.random(new int[] {2, 3, 1, 2}, 5), 0.1, 0.02);

    @ParameterizedTest
    @EnumSource(names = {"SBC_PE_JOINT", "SBC_PE_EQUILIBRIUM"})
    void separateNodesEndAsInMemoryAndCanRecoverAtEveryRound(Algorithm algorithm) {
        Settings settings = new Settings(algorithm, 600, 0.5);
        int answers = 0;
        for (long seed = 0; seed < 8; seed++) {
            Problem problem = Problem.of(TableGame.random(new int[] {2, 3, 1, 2}, seed), 0.1, 0.02);

            assertThat(LearnerContract.check(problem, settings, seed)).isEqualTo(1);
            answers += RoundEngine.run(problem, settings, seed).ending().answered() ? 1 : 0;
        }
        assertThat(answers).isGreaterThan(3);
    }

    @ParameterizedTest
    @EnumSource(names = {"SBC_PE", "SBC_PE_JOINT", "SBC_PE_EQUILIBRIUM"})
    void aRoundAllocatesNothing(Algorithm algorithm) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        RoundEngine engine = new RoundEngine(PROBLEM, new Settings(algorithm, 1_000_000, 0.7), 1);
        // Loading and compiling classes allocates now and then, so the quietest stretch is the one that counts.
        long least = Long.MAX_VALUE;
        for (int stretch = 0; stretch < 10; stretch++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int round = 0; round < 2000; round++) {
                engine.step();
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }

        assertThat(least).isZero();
    }

    @Test
    void theEquilibriumLearnerRefusesANodeWithOnlyASensor() {
        Course course = PROBLEM.setup(new Settings(Algorithm.SBC_PE_EQUILIBRIUM, 10, 0.5), 1)
                .start();

        assertThatThrownBy(() -> course.seat(new Seat(0, PROBLEM.preferences(0), 1, null)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("payoff table");
    }

    @Test
    void theJointLearnerTakesAMillionJointActionsAndRefusesMore() {
        Settings settings = new Settings(Algorithm.SBC_PE_JOINT, 10, 0.5);
        Profile profile = new Profile(2, 0.5, true, false, 0);

        assertThat(new Setup(settings, 1, Collections.nCopies(20, profile))
                        .start()
                        .ending())
                .isNull();
        assertThatThrownBy(() -> new Setup(settings, 1, Collections.nCopies(21, profile)).start())
                .hasMessageContaining("at most 1048576");
        assertThatThrownBy(() -> new Setup(settings, 1, Collections.nCopies(64, profile)).start())
                .hasMessageContaining("at most 1048576");
    }

    @ParameterizedTest
    @EnumSource(names = {"SBC_PE", "SBC_PE_JOINT", "SBC_PE_EQUILIBRIUM"})
    void aChangeOfUnitsChangesNoBit(Algorithm algorithm) {
        int[] shape = {3, 2, 2};
        double[] payoffs =
                new SplittableRandom(4).ints(36, -8, 9).asDoubleStream().toArray();
        // The first joint action becomes an equilibrium, so that every learner has something to count.
        Arrays.fill(payoffs, 0, 3, 8);
        double[] offsets = {1000, -64, 0};
        double[] converted = new double[36];
        Arrays.setAll(converted, place -> 32 * payoffs[place] + offsets[place % 3]);
        double[] weights = {1, 4, 0.5};
        Problem before = new Problem(new TableGame(shape, payoffs), weights, new double[] {-7, -7, -7}, 0, true);
        Problem after = new Problem(new TableGame(shape, converted), weights, new double[] {776, -288, -224}, 0, true);
        Settings settings = new Settings(algorithm, 5000, 0.2);

        assertThat(RoundEngine.run(after, settings, 1)).isEqualTo(RoundEngine.run(before, settings, 1));
        assertThat(RoundEngine.run(before, settings, 1).ending()).isEqualTo(Ending.FINISHED);
    }

    @Test
    void oneFactorScalesAllAgentsSoTheOptimumStays() {
        // Scaled separately, the two small agents would outvote the large one.
        double[] payoffs = {100, 0, 0, 0, 1, 1};
        Problem problem = Problem.of(new TableGame(new int[] {2, 1, 1}, payoffs));

        assertThat(RoundEngine.run(problem, new Settings(Algorithm.SBC_PE, 2000, 0.1), 1)
                        .action())
                .containsExactly(0, 0, 0);
    }
}
