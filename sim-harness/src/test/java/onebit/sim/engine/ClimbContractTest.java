package onebit.sim.engine;

import static onebit.sim.engine.ClimbGames.NONE;
import static onebit.sim.engine.ClimbGames.climb;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import onebit.learn.Course;
import onebit.learn.Draws;
import onebit.learn.Learner;
import onebit.learn.Profile;
import onebit.learn.Result;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code climb} owes to the nodes that run it. */
class ClimbContractTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @ParameterizedTest
    @CsvSource({"0, true", "0, false", "0.05, true", "0.05, false"})
    void aNodeRebuiltFromTheHistoryGoesOnAsIfItHadLivedThroughIt(double noise, boolean told) {
        Problem problem = ClimbGames.problem(TableGame.random(new int[] {3, 2, 1, 4}, 1), 0.2, noise, told);
        assertThat(LearnerContract.check(problem, climb(4_000), 1)).isLessThan(400);
    }

    @ParameterizedTest
    @CsvSource({"0, -Infinity", "0.02, 0.5"})
    void soDoesOneOfAFleetThatTriesManyMovesAtOnce(double noise, double threshold) {
        Problem problem = ClimbGames.problem(ClimbGames.ring(32), threshold, noise, false);
        assertThat(LearnerContract.check(problem, climb(1_200), 2)).isLessThan(400);
    }

    /** Journals hold only bits, and nodes may run different releases. A learner that plays otherwise needs a new code. */
    @Test
    void theSameSeedPlaysTheSameActionsInEveryReleaseAndOnEveryPlatform() {
        RoundEngine engine = new RoundEngine(ClimbGames.problem(ClimbGames.ring(32), 0.5, 0, false), climb(3_000), 7);
        long digest = 0;
        while (engine.running()) {
            engine.step();
            for (int agent = 0; agent < 32; agent++) {
                digest = 31 * digest + engine.played(agent);
            }
        }
        assertThat(digest).isEqualTo(-6274760257062166983L);
    }

    @Test
    void everyShortBudgetIsKept() {
        for (int budget = 1; budget <= 120; budget++) {
            Problem problem = ClimbGames.anySmall(budget, budget % 3 == 0 ? 0.05 : 0, budget % 2 == 0);
            assertThat(LearnerContract.check(problem, climb(budget), budget)).isLessThanOrEqualTo(budget);
        }
    }

    @Test
    void anchorsStayCloseUnderALongBudgetAndHeavyNoise() {
        Setup setup = ClimbGames.problem(ClimbGames.ring(40), 0.1, 1, true).setup(climb(10_000_000), 3);
        Course course = setup.start();
        Result result = setup.newResult();
        long anchor = 0;
        long longest = 0;
        // Bits that mean nothing are the worst that noise can do.
        while (course.round() < 30_000) {
            anchor = course.anchored() ? course.round() : anchor;
            longest = Math.max(longest, course.round() - anchor);
            result.clear();
            for (int agent = 0; agent < setup.agents(); agent++) {
                if (Draws.uniform(agent, course.round()) < 0.5) {
                    result.set(agent);
                }
            }
            course.advance(result);
        }
        assertThat(longest).isLessThan(400);
    }

    @ParameterizedTest
    @CsvSource({"0, -Infinity", "0.02, 0.5"})
    void aRoundAllocatesNothing(double noise, double threshold) {
        Problem problem = ClimbGames.problem(ClimbGames.ring(32), threshold, noise, false);
        // The first run loads the classes. The compiler may allocate a little on this thread, but not in every run.
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 4; run++) {
            RoundEngine engine = new RoundEngine(problem, climb(4_000), 4);
            long before = THREADS.getCurrentThreadAllocatedBytes();
            while (engine.running()) {
                engine.step();
            }
            least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    @Test
    void theLargestFleetFitsInHalfOfANodesHeap() {
        Profile profile = new Profile(Profile.MAX_ACTIONS, 1, false, true, Double.NaN);
        Setup setup = new Setup(climb(Settings.UNLIMITED), 5, Collections.nCopies(Setup.MAX_AGENTS, profile));
        long before = THREADS.getCurrentThreadAllocatedBytes();
        Course course = setup.start();
        assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(8 << 20);
        assertThat(course.ending()).isNull();
    }

    @Test
    void actionsAreHeldInMostRounds() {
        Problem problem = ClimbGames.problem(ClimbGames.room(3, 3, 6), NONE, 0, true);
        Setup setup = problem.setup(climb(3_000), 6);
        Course course = setup.start();
        Result result = setup.newResult();
        List<Learner> learners = IntStream.range(0, setup.agents())
                .mapToObj(agent -> course.seat(problem.seat(agent, 6)))
                .toList();
        int moves = 0;
        while (course.ending() == null) {
            moves += course.moves() ? 1 : 0;
            double[] utilities = problem.utilities(
                    learners.stream().mapToInt(Learner::action).toArray());
            result.clear();
            IntStream.range(0, utilities.length)
                    .filter(agent -> learners.get(agent).bit(utilities[agent]))
                    .forEach(result::set);
            course.advance(result);
            for (int agent = 0; agent < utilities.length; agent++) {
                learners.get(agent).hear(result.bit(agent), utilities[agent], result);
            }
        }
        assertThat(moves).isBetween(100, 1_200);
    }
}
