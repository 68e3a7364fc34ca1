package onebit.sim.engine;

import static onebit.sim.engine.RaceGames.NO_THRESHOLD;
import static onebit.sim.engine.RaceGames.UNLIMITED;
import static onebit.sim.engine.RaceGames.budget;
import static onebit.sim.engine.RaceGames.paper;
import static onebit.sim.engine.RaceGames.shape;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import onebit.learn.Course;
import onebit.learn.Ending;
import onebit.learn.Learner;
import onebit.learn.Preferences;
import onebit.learn.Result;
import onebit.learn.Seat;
import onebit.learn.Setup;
import onebit.sim.game.Game;
import onebit.sim.game.JointActions;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded trials under noise. A bound on a share leaves room for a few more misses than the 1 or 2% expected. */
class RaceNoiseTest {
    /** What a node reads, given its true utility. */
    @FunctionalInterface
    private interface Reader {
        double read(int agent, double utility, SplittableRandom random);
    }

    enum Sensors {
        ONE_NOISY_NODE((agent, utility, random) -> utility + (agent == 2 ? 0.1 * random.nextGaussian() : 0)),
        NOISY_ONLY_WHEN_HIGH((agent, utility, random) -> utility + (utility > 0.8 ? 0.08 * random.nextGaussian() : 0)),
        QUANTISED((agent, utility, random) -> Math.rint(16 * (utility + 0.04 * random.nextGaussian())) / 16),
        SKEWED((agent, utility, random) -> utility + 0.05 * (random.nextExponential() - 1)),
        SPIKY((agent, utility, random) -> utility + (random.nextInt(100) == 0 ? 0.3 : 0.02) * random.nextGaussian()),
        FAINT((agent, utility, random) -> utility + 1e-7 * random.nextGaussian());

        @SuppressWarnings("ImmutableEnumChecker") // The readers have no state.
        private final Reader reader;

        Sensors(Reader reader) {
            this.reader = reader;
        }
    }

    @ParameterizedTest
    @CsvSource({"0.05, true, 400, 0.97, 4500", "0.05, false, 200, 0.96, 5500", "0.1, true, 100, 0.94, 8000"})
    void thePapersGameIsNearlyAlwaysSolved(double noise, boolean told, int seeds, double share, double meanRounds) {
        int exact = 0;
        long rounds = 0;
        for (long seed = 0; seed < seeds; seed++) {
            Problem problem = paper(seed, noise, told);
            Outcome outcome = RoundEngine.run(problem, UNLIMITED, seed);
            exact += RaceGames.exact(problem, outcome) ? 1 : 0;
            rounds += outcome.rounds();
        }
        assertThat((double) exact / seeds).isGreaterThanOrEqualTo(share);
        assertThat((double) rounds / seeds).isLessThan(meanRounds);
    }

    @ParameterizedTest
    @EnumSource(Sensors.class)
    void nodesEstimateTheNoiseOfAwkwardSensors(Sensors sensors) {
        assertThat(exactOfHundred(Double.NaN, sensors.reader)).isGreaterThanOrEqualTo(93);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.001, 0.025})
    void understatedNoiseIsNoticedAndMeasured(double told) {
        assertThat(exactOfHundred(told, (agent, utility, random) -> utility + 0.05 * random.nextGaussian()))
                .isGreaterThanOrEqualTo(93);
    }

    @Test
    void noiseThatIsToldButAbsentDoesNoHarm() {
        assertThat(exactOfHundred(0.05, (agent, utility, random) -> utility)).isGreaterThanOrEqualTo(96);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void weightsAndUnitsMakeNoDifference(boolean told) {
        int exact = 0;
        for (long seed = 0; seed < 100; seed++) {
            double[] payoffs =
                    new SplittableRandom(seed).doubles(72, -9000, -5000).toArray();
            Problem problem = new Problem(
                    new TableGame(new int[] {4, 3, 2}, payoffs),
                    new double[] {0.05, 1, 3},
                    new double[] {-7500, NO_THRESHOLD, -8000},
                    200,
                    told);
            exact += RaceGames.exact(problem, RoundEngine.run(problem, UNLIMITED, seed)) ? 1 : 0;
        }
        assertThat(exact).isGreaterThanOrEqualTo(94);
    }

    @ParameterizedTest
    @CsvSource({"2, 2, 15000", "2, 20, 100000"})
    void aGameOfNothingButTiesEnds(int agents, int actions, long mostRounds) {
        int[] shape = shape(agents, actions);
        Game game = new TableGame(shape, new double[agents * (int) JointActions.count(shape)]);
        Outcome outcome = RoundEngine.run(Problem.of(game, -1, 0.05), UNLIMITED, 1);
        assertThat(outcome.ending()).isEqualTo(Ending.FINISHED);
        assertThat(outcome.rounds()).isLessThan(mostRounds);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 4", "0.495, 0"})
    void richActionsAtOrJustUnderAThresholdAreRarelyChosen(double utility, int mostMistakes) {
        Game game = new TableGame(new int[] {4, 1}, new double[] {utility, 1, utility, 0.9, utility, 0.8, 0.6, 0.55});
        Problem problem = Problem.of(game, 0.5, 0.05);
        long mistakes = LongStream.range(0, 50)
                .filter(seed -> !RaceGames.exact(problem, RoundEngine.run(problem, UNLIMITED, seed)))
                .count();
        assertThat(mistakes).isLessThanOrEqualTo(mostMistakes);
    }

    @Test
    void theOnlyFeasibleActionIsFoundThoughEveryAgentIsNearItsThreshold() {
        int[] shape = shape(6, 2);
        double[] payoffs = new double[6 * 64];
        Arrays.fill(payoffs, 0.45);
        Arrays.fill(payoffs, 60, 66, 0.52);
        Problem problem = Problem.of(new TableGame(shape, payoffs), 0.5, 0.05);
        long found = LongStream.range(0, 50)
                .filter(seed -> RaceGames.exact(problem, RoundEngine.run(problem, UNLIMITED, seed)))
                .count();
        assertThat(found).isGreaterThanOrEqualTo(48);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void nothingFeasibleIsReported(boolean told) {
        for (long seed = 0; seed < 20; seed++) {
            Problem problem = RaceGames.problem(TableGame.random(shape(2, 6), seed), 1, 0.1, told);
            assertThat(RoundEngine.run(problem, UNLIMITED, seed).ending()).isEqualTo(Ending.NOTHING_FEASIBLE);
        }
    }

    @ParameterizedTest
    @CsvSource({"500, 0.55", "2000, 0.15"})
    void aTightBudgetStillGivesAGoodFeasibleAnswer(int rounds, double meanLoss) {
        double loss = 0;
        for (long seed = 0; seed < 100; seed++) {
            Problem problem = paper(seed, 0.05, true);
            Outcome outcome = RoundEngine.run(problem, budget(rounds), seed);
            assertThat(outcome.ending()).isEqualTo(Ending.OUT_OF_BUDGET);
            assertThat(outcome.rounds()).isEqualTo(rounds);
            assertThat(RaceGames.infeasible(problem, outcome)).isFalse();
            loss += problem.optimum().orElseThrow() - problem.welfare(problem.utilities(outcome.joint()));
        }
        assertThat(loss / 100).isLessThan(meanLoss);
    }

    private static int exactOfHundred(double told, Reader reader) {
        int exact = 0;
        for (long seed = 0; seed < 100; seed++) {
            Problem problem = Problem.of(TableGame.random(shape(4, 3), seed), 0.3, 0);
            exact += RaceGames.exact(problem, play(problem, told, reader, seed)) ? 1 : 0;
        }
        return exact;
    }

    /** Plays a race in which what nodes are told of the noise need not be what they read. */
    private static Outcome play(Problem problem, double told, Reader reader, long seed) {
        Preferences preferences = new Preferences(3, 1, 0.3, 0, 1, told);
        Setup setup = new Setup(UNLIMITED, seed, Collections.nCopies(4, preferences.profile()));
        Course course = setup.start();
        Result result = setup.newResult();
        List<Learner> learners = IntStream.range(0, 4)
                .mapToObj(agent -> course.seat(new Seat(agent, preferences, agent, null)))
                .toList();
        SplittableRandom random = new SplittableRandom(seed);
        BitSet bits = new BitSet();
        while (course.ending() == null) {
            double[] readings = problem.utilities(
                    learners.stream().mapToInt(Learner::action).toArray());
            for (int agent = 0; agent < 4; agent++) {
                readings[agent] = reader.read(agent, readings[agent], random);
                bits.set(agent, learners.get(agent).bit(readings[agent]));
            }
            result.combine(bits);
            double progress = course.progress();
            course.advance(result);
            assertThat(course.progress()).isBetween(progress, 1.0);
            for (int agent = 0; agent < 4; agent++) {
                learners.get(agent).hear(bits.get(agent), readings[agent], result);
            }
        }
        return new Outcome(
                course.ending(),
                course.round(),
                learners.stream().map(Learner::choice).toList(),
                List.of());
    }
}
