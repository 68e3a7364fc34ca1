package onebit.sim.engine;

import static onebit.sim.engine.RaceGames.NO_THRESHOLD;
import static onebit.sim.engine.RaceGames.UNLIMITED;
import static onebit.sim.engine.RaceGames.budget;
import static onebit.sim.engine.RaceGames.paper;
import static onebit.sim.engine.RaceGames.shape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import onebit.learn.Ending;
import onebit.learn.Preferences;
import onebit.learn.Seat;
import onebit.learn.Setup;
import onebit.sim.game.Game;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RaceTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void thePapersGameIsSolvedInLittleMoreThanARoundPerJointAction(boolean told) {
        long rounds = 0;
        for (long seed = 0; seed < 200; seed++) {
            Problem problem = paper(seed, 0, told);
            Outcome outcome = RoundEngine.run(problem, UNLIMITED, seed);
            RaceGames.assertOptimal(problem, outcome);
            rounds += outcome.rounds();
        }
        assertThat(rounds / 200.0).isLessThan(1.35 * 1024);
    }

    @Test
    void aLeadOfOneBillionthWinsEvenWhenSpreadOverManyAgents() {
        int[] shape = shape(200, 1);
        shape[0] = 3;
        for (long seed = 0; seed < 30; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[] payoffs = new double[600];
            for (int agent = 0; agent < 200; agent++) {
                payoffs[agent] = random.nextDouble();
                payoffs[200 + (agent + 1) % 200] = payoffs[agent] + 1e-9 / 200;
            }
            Outcome outcome = RoundEngine.run(Problem.of(new TableGame(shape, payoffs)), UNLIMITED, seed);
            assertThat(outcome.joint()[0]).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12, 0.05})
    void theLargestFleetIsSolved(double noise) {
        int[] shape = shape(Setup.MAX_AGENTS, 1);
        shape[0] = 3;
        Problem problem = Problem.of(TableGame.random(shape, 1), -0.5, noise);
        RaceGames.assertOptimal(problem, RoundEngine.run(problem, UNLIMITED, 1));
    }

    @Test
    void everyJointActionIsPlayedOnceWhenNothingIsFeasible() {
        int[] shape = {3, 1, 7, 5};
        List<List<Integer>> played = moves(Problem.of(TableGame.random(shape, 1), 1, 0), 1);
        assertThat(played).hasSize(105).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({"0, 1.01", "0.05, 1.1"})
    void actuatorsMoveAboutOncePerCandidate(double noise, double movesPerCandidate) {
        for (long seed = 0; seed < 10; seed++) {
            assertThat(moves(paper(seed, noise, true), seed)).hasSizeBetween(1024, (int) (1024 * movesPerCandidate));
        }
    }

    @Test
    void aLargerBudgetNeverGivesAClearlyWorseAnswer() {
        Problem problem = Problem.of(TableGame.random(shape(5, 3), 4), 0.1, 0);
        double best = Double.NEGATIVE_INFINITY;
        for (int rounds = 20; rounds < 800; rounds += 3) {
            double welfare = problem.welfare(problem.utilities(
                    RoundEngine.run(problem, budget(rounds), 4).joint()));
            assertThat(welfare).isGreaterThan(best - 1 / 64.0);
            best = Math.max(best, welfare);
        }
        assertThat(best).isEqualTo(problem.optimum().orElseThrow());
    }

    @Test
    void aBudgetThatEndsBeforeAnythingFeasibleIsSeenGivesNoAnswer() {
        Outcome outcome = RoundEngine.run(Problem.of(TableGame.random(shape(4, 3), 1), 1, 0), budget(80), 1);
        assertThat(outcome.ending()).isEqualTo(Ending.NONE_FOUND);
    }

    @Test
    void moreJointActionsThanALongHoldsAreRefusedWithoutABudget() {
        assertThatThrownBy(() ->
                        Problem.of(new OwnActionPays(100)).setup(UNLIMITED, 1).start())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("Use climb, or give race a budget");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void moreJointActionsThanALongHoldsAreSampledUnderABudget(double noise) {
        Problem problem = Problem.of(new OwnActionPays(100), NO_THRESHOLD, noise);
        Outcome outcome = RoundEngine.run(problem, budget(3000), 1);
        assertThat(outcome.ending()).isEqualTo(Ending.OUT_OF_BUDGET);
        // A random joint action has welfare 50, with a deviation of 5.
        assertThat(problem.welfare(problem.utilities(outcome.joint()))).isGreaterThan(60);
        assertThat(Arrays.copyOfRange(outcome.joint(), 70, 100)).contains(0, 1);
    }

    @ParameterizedTest
    @CsvSource({"0, true", "0, false", "0.05, true", "0.05, false"})
    void itKeepsTheLearnersContract(double noise, boolean told) {
        assertThat(LearnerContract.check(paper(3, noise, told), UNLIMITED, 3)).isLessThan(noise == 0 ? 50 : 350);
    }

    @ParameterizedTest
    @CsvSource({"0, true", "0, false", "0.2, true", "0.2, false"})
    void roundsAllocateNothing(double noise, boolean told) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        // The first runs load classes.
        for (int run = 0; run < 4; run++) {
            RoundEngine engine = new RoundEngine(paper(5, noise, told), UNLIMITED, 5);
            long before = threads.getCurrentThreadAllocatedBytes();
            while (engine.running()) {
                engine.step();
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    @Test
    void memoryDoesNotGrowWithTheNumberOfJointActions() {
        assertThat(bytesToStart(32)).isCloseTo(bytesToStart(2), within(1000L)).isLessThan(50_000);
    }

    private static long bytesToStart(int actions) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Preferences preferences = new Preferences(actions, 1, 0.2, 0, 1, 0.05);
        Setup setup = new Setup(UNLIMITED, 1, Collections.nCopies(10, preferences.profile()));
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 3; run++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            setup.start().seat(new Seat(0, preferences, 1, null));
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }

    /** Returns the joint actions of a run, without repeats while one is held. */
    private static List<List<Integer>> moves(Problem problem, long seed) {
        RoundEngine engine = new RoundEngine(problem, UNLIMITED, seed);
        List<List<Integer>> played = new ArrayList<>();
        while (engine.running()) {
            engine.step();
            List<Integer> joint = IntStream.range(0, problem.game().agents())
                    .mapToObj(engine::played)
                    .toList();
            if (played.isEmpty() || !played.get(played.size() - 1).equals(joint)) {
                played.add(joint);
            }
        }
        return played;
    }

    private record OwnActionPays(int agents) implements Game {
        @Override
        public int actions(int agent) {
            return 2;
        }

        @Override
        public void utilities(int[] joint, double[] utilities) {
            Arrays.setAll(utilities, agent -> joint[agent]);
        }

        @Override
        public double utility(int agent, int[] joint) {
            return joint[agent];
        }

        @Override
        public double lowest(int agent) {
            return 0;
        }

        @Override
        public double highest(int agent) {
            return 1;
        }
    }
}
