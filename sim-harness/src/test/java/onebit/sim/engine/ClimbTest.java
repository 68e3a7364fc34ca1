package onebit.sim.engine;

import static onebit.sim.engine.ClimbGames.NONE;
import static onebit.sim.engine.ClimbGames.climb;
import static onebit.sim.engine.ClimbGames.meanWelfare;
import static onebit.sim.engine.ClimbGames.problem;
import static onebit.sim.engine.ClimbGames.welfare;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import onebit.learn.Ending;
import onebit.learn.Profile;
import onebit.learn.Settings;
import onebit.sim.Corpus;
import onebit.sim.engine.ClimbGames.Ruled;
import onebit.sim.game.Game;
import onebit.sim.game.GameSource;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code climb} finds. Every run is seeded, and each bound leaves room for other seeds. */
class ClimbTest {
    private static final Game ROOM = ClimbGames.room(3, 3, 1);
    private static final double ROOM_OPTIMUM = Problem.of(ROOM).optimum().orElseThrow();

    @Test
    void itNearlyAlwaysFindsTheConstrainedOptimumOfASmallGameAndNeverMakesOneUp() {
        int feasible = 0;
        int exact = 0;
        for (int seed = 0; seed < 100; seed++) {
            Problem problem = ClimbGames.anySmall(seed, 0, seed % 2 == 0);
            OptionalDouble optimum = problem.optimum();
            if (optimum.isEmpty()) {
                assertThat(RoundEngine.run(problem, climb(4_000), seed).ending())
                        .isEqualTo(Ending.NONE_FOUND);
            } else {
                feasible++;
                exact += welfare(problem, 4_000, seed) == optimum.getAsDouble() ? 1 : 0;
            }
        }
        assertThat(feasible).isBetween(60, 95);
        assertThat(exact).isGreaterThan(feasible * 94 / 100);
    }

    @Test
    void anAnswerIsFeasibleHoweverShortTheBudget() {
        int answers = 0;
        for (int seed = 0; seed < 600; seed++) {
            Problem problem = ClimbGames.anySmall(seed, 0, true);
            Outcome outcome = RoundEngine.run(problem, climb(1 + seed % 100), seed);
            if (outcome.ending().answered()) {
                answers++;
                assertThat(problem.feasible(problem.utilities(outcome.joint()))).isTrue();
            }
        }
        assertThat(answers).isGreaterThan(400);
    }

    @Test
    void aUtilityEqualToItsThresholdIsNotFeasible() {
        Game game = new TableGame(new int[] {2, 1}, new double[] {9, 0.5, 1, 0.75});
        assertThat(welfare(Problem.of(game, 0.5, 0), 300, 1)).isEqualTo(1.75);
        assertThat(RoundEngine.run(Problem.of(game, 0.75, 0), climb(300), 1).ending())
                .isEqualTo(Ending.NONE_FOUND);
    }

    @Test
    void itClimbsOutOfAStartAtWhichMostAgentsAreUnderTheirThresholds() {
        // Any clash breaks the threshold, and a random start has about 60 of them.
        assertThat(meanWelfare(problem(ClimbGames.ring(120), 0.99, 0, true), 3_000, 3))
                .isEqualTo(120);
    }

    @Test
    void aLightAgentsThresholdHoldsAgainstAHeavyAgentsGain() {
        Game game =
                new Ruled(2, 8, 0, 14, (agent, joint) -> agent == 0 ? joint[0] + joint[1] : 14 - joint[0] - joint[1]);
        Problem problem = new Problem(game, new double[] {1e4, 1}, new double[] {NONE, 10.5}, 0, true);
        assertThat(meanWelfare(problem, 3_000, 5)).isEqualTo(3e4 + 11);
    }

    @Test
    void aLightAgentIsServedBesideOneAMillionTimesAsHeavy() {
        Game game = new Ruled(6, 5, 0, 4, (agent, joint) -> joint[agent]);
        double[] weights = {1e6, 1e3, 1, 1, 1e-3, 1e6};
        double[] thresholds = {NONE, NONE, NONE, NONE, NONE, NONE};
        Outcome outcome = RoundEngine.run(new Problem(game, weights, thresholds, 0, true), climb(2_000), 1);
        assertThat(outcome.joint()).containsOnly(4);
    }

    @Test
    void itComesWithinAPercentOfTheOptimumOfARoom() {
        assertThat(meanWelfare(Problem.of(ROOM), 5_000, 10)).isGreaterThan(0.99 * ROOM_OPTIMUM);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noiseCostsLittleWhetherItIsToldOrNot(boolean told) {
        assertThat(meanWelfare(problem(ROOM, NONE, 0.1, told), 10_000, 8)).isGreaterThan(0.97 * ROOM_OPTIMUM);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noiseDoesNotPassOffAJointActionThatIsJustInfeasible(boolean told) {
        Game game = new TableGame(new int[] {3, 1}, new double[] {5, 0.48, 2, 0.7, 1, 0.9});
        // Every answer is checked to be feasible. The better of the two has 2.7, the other 1.9.
        assertThat(meanWelfare(problem(game, 0.5, 0.1, told), 4_000, 20)).isGreaterThan(2.45);
    }

    @ParameterizedTest
    @CsvSource({"1e-200, 1", "1e200, 1", "1, 1e9"})
    void neitherUnitsNorLooseBoundsMatter(double unit, double looseness) {
        double bound = unit * looseness;
        Game game = new Ruled(9, 3, -bound, bound, (agent, joint) -> unit * ROOM.utility(agent, joint));
        assertThat(meanWelfare(Problem.of(game), 5_000, 5) / unit).isGreaterThan(0.99 * ROOM_OPTIMUM);
        assertThat(meanWelfare(problem(game, 0.2 * unit, 0.02 * unit, false), 5_000, 5) / unit)
                .isGreaterThan(0.96 * ROOM_OPTIMUM);
    }

    @Test
    void aLargeSparseFleetNeedsFewerRoundsThanItHasMoves() {
        // A random joint action has 85% of the best welfare.
        assertThat(welfare(Problem.of(ClimbGames.ring(1_000)), 2_500, 1)).isGreaterThan(995);
    }

    @Test
    void smallLossesToManyOutweighALargeGainToOne() {
        assertThat(meanWelfare(Problem.of(ClimbGames.commons(60)), 3_000, 1)).isZero();
    }

    @Test
    void oneAgentFindsThePeakOfTheLongestRangeOfActions() {
        Game game = new Ruled(1, Profile.MAX_ACTIONS, -7e4, 0, (agent, joint) -> -Math.abs(joint[0] - 12_345));
        assertThat(meanWelfare(Problem.of(game), 5_000, 5)).isGreaterThan(-20);
    }

    @Test
    void itCrossesAPlateau() {
        Game game = new Ruled(3, 4, 0, 1, (agent, joint) -> joint[0] + joint[1] + joint[2] == 9 ? 1 : 0);
        assertThat(meanWelfare(Problem.of(game), 20_000, 3)).isEqualTo(3);
        assertThat(meanWelfare(Problem.of(game, 0.5, 0), 20_000, 3)).isEqualTo(3);
    }

    @Test
    void aConstantGameHasAnAnswer() {
        assertThat(welfare(Problem.of(new Ruled(20, 3, 2, 2, (agent, joint) -> 2)), 1_000, 1))
                .isEqualTo(40);
    }

    @Test
    void aFleetWithoutAChoiceIsDoneInOneRound() {
        Problem problem = Problem.of(new TableGame(new int[] {1, 1}, new double[] {1, 2}), 0.5, 0);
        assertThat(RoundEngine.run(problem, climb(Settings.UNLIMITED), 1))
                .isEqualTo(new Outcome(Ending.FINISHED, 1, List.of(0, 0), List.of()));
    }

    @Test
    void withoutABudgetItTakesFiveHundredRoundsForEachMove() {
        assertThat(RoundEngine.run(Problem.of(ROOM), climb(Settings.UNLIMITED), 1)
                        .rounds())
                .isBetween(8_900L, 9_000L);
    }

    @Test
    void tenRoundsAreBetterThanOne() {
        assertThat(meanWelfare(Problem.of(ROOM), 10, 100)).isGreaterThan(1.05 * meanWelfare(Problem.of(ROOM), 1, 100));
    }

    @Test
    @Tag("corpus")
    void itReachesItsTargetInARealRoom() {
        assertThat(meanWelfare(corpus("lighting/room.toml"), 20_000, 20)).isGreaterThanOrEqualTo(0.993 * 9.48352);
    }

    @Test
    @Tag("corpus")
    void itReachesItsTargetOnRealRadioLinks() {
        assertThat(meanWelfare(corpus("channels/grenoble.toml"), 50_000, 20)).isGreaterThanOrEqualTo(0.975 * 590.754);
    }

    private static Problem corpus(String name) {
        return Problem.of(GameSource.open(Corpus.file(name).toString()).game(0));
    }
}
