package onebit.sim.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import onebit.learn.Algorithm;
import onebit.learn.Course;
import onebit.learn.Ending;
import onebit.learn.Learner;
import onebit.learn.Result;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.sim.engine.ChiSquare;
import onebit.sim.engine.Outcome;
import onebit.sim.engine.Regret;
import onebit.sim.engine.RoundEngine;
import onebit.sim.game.Game;
import onebit.sim.game.JointActions;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test is tied to a statement of Kiremitci, Donmez and Sayin (arXiv 2509.25921), in the paper's order. */
class PaperTest {
    private static final double[] WEIGHTS = {1, 0.6, 0.85};
    private static final double[] THRESHOLDS = {0.1, 0.3, 0.2};
    private static final int[] SHAPE = {2, 3, 4};
    private static final Problem UNEQUAL = new Problem(TableGame.random(SHAPE, 11), WEIGHTS, THRESHOLDS, 0, true);

    /** Two agents with two actions; Δ₁ = 1.2 and Δ = 1.7. */
    private static final Problem CLEAR = twoByTwo(0.9, 0.9, 0.1, 0.3, 0.4, 0.2, 0.05, 0.05);

    private static Problem twoByTwo(double... payoffs) {
        return Problem.of(new TableGame(new int[] {2, 2}, payoffs));
    }

    /** The paper's θ(a) = ε^(n − W(a)) / |A| on the feasible set, written out without the library. */
    private static double theta(int[] joint, double epsilon) {
        double exponent = SHAPE.length;
        for (int agent = 0; agent < SHAPE.length; agent++) {
            double utility = UNEQUAL.game().utility(agent, joint);
            if (utility <= THRESHOLDS[agent]) {
                return 0;
            }
            exponent -= WEIGHTS[agent] * utility;
        }
        return Math.pow(epsilon, exponent) / 24;
    }

    private static Theory randomTheory(List<Integer> shape, long seed) {
        int[] actions = shape.stream().mapToInt(Integer::intValue).toArray();
        Theory theory = Theory.of(Problem.of(TableGame.random(actions, seed), 0.2, 0));
        Assume.that(theory.feasible() >= 2);
        return theory;
    }

    private static double share(Problem problem, Settings settings, Predicate<Outcome> good) {
        return LongStream.range(0, 200)
                        .mapToObj(seed -> RoundEngine.run(problem, settings, seed))
                        .filter(good)
                        .count()
                / 200.0;
    }

    @Test
    void algorithm1ExploresUniformlyAndIndependentlyForExactlyKRounds() {
        RoundEngine engine = new RoundEngine(UNEQUAL, new Settings(Algorithm.SBC_PE, 48_000, 0.3), 1);
        long[] played = new long[24];
        while (engine.running()) {
            engine.step();
            played[engine.played(0) + 2 * engine.played(1) + 6 * engine.played(2)]++;
        }
        double[] uniform = new double[24];
        Arrays.fill(uniform, 1.0 / 24);

        assertThat(Arrays.stream(played).sum()).isEqualTo(48_000);
        assertThat(ChiSquare.fit(uniform, played)).isGreaterThan(ChiSquare.LEVEL);
    }

    @Test
    void algorithm1SendsNoOneAtItsThresholdOnlyAboveIt() {
        Game game = new TableGame(new int[] {2}, new double[] {0.5, 0.25});
        Settings settings = new Settings(Algorithm.SBC_PE, 500, 0.9);

        assertThat(RoundEngine.run(Problem.of(game, 0.5, 0), settings, 1).ending())
                .isEqualTo(Ending.NOTHING_ENDORSED);
        assertThat(RoundEngine.run(Problem.of(game, Math.nextDown(0.5), 0), settings, 1)
                        .action())
                .containsExactly(0);
    }

    @Test
    void algorithm1CountsOnlyUnanimousRoundsAndCommitsToItsGreatestCounter() {
        Setup setup = UNEQUAL.setup(new Settings(Algorithm.SBC_PE, 300, 0.3), 1);
        Course course = setup.start();
        Learner learner = course.seat(UNEQUAL.seat(2, 1));
        Result result = setup.newResult();
        long[] expected = new long[4];
        while (course.ending() == null) {
            int action = learner.action();
            boolean unanimous = action == 2 || course.round() % 3 == 0;
            result.clear();
            IntStream.range(unanimous ? 0 : 1, 3).forEach(result::set);
            expected[action] += unanimous ? 1 : 0;
            course.advance(result);
            learner.hear(true, 0.9, result);
        }

        assertThat(learner.counters()).isEqualTo(expected);
        assertThat(learner.choice()).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource(names = {"SBC_PE", "SBC_PE_JOINT"})
    void countersFollowTheMarginalsOfTheta(Algorithm algorithm) {
        long rounds = 1_000_000;
        Outcome outcome = RoundEngine.run(UNEQUAL, new Settings(algorithm, rounds, 0.3), 2);
        for (int agent = 0; agent < SHAPE.length; agent++) {
            List<Long> counters = outcome.counters().get(agent);
            long unendorsed =
                    rounds - counters.stream().mapToLong(Long::longValue).sum();
            long[] counts = Stream.concat(counters.stream(), Stream.of(unendorsed))
                    .mapToLong(Long::longValue)
                    .toArray();

            assertThat(ChiSquare.fit(marginal(agent, 0.3), counts)).isGreaterThan(ChiSquare.LEVEL);
            assertThat(ChiSquare.fit(marginal(agent, 0.31), counts))
                    .as("the test can tell a slightly different epsilon")
                    .isLessThan(ChiSquare.LEVEL);
        }
    }

    /** Returns θ_i for each action, then the probability that a round is not endorsed. */
    private static double[] marginal(int agent, double epsilon) {
        double[] marginal = new double[SHAPE[agent] + 1];
        int[] joint = new int[SHAPE.length];
        do {
            marginal[joint[agent]] += theta(joint, epsilon);
        } while (JointActions.next(SHAPE, joint));
        marginal[SHAPE[agent]] = 1 - Arrays.stream(marginal).sum();
        return marginal;
    }

    @Test
    void remark1EndorsedActionsAreProportionalToEpsilonNotEToTheMinusWelfare() {
        Theory theory = Theory.of(UNEQUAL);
        Landscape feasible = theory.landscape();
        for (int number = 0; number < feasible.size(); number++) {
            double theta = Math.exp(theory.logTheta(number, Math.log(0.3)));

            assertThat(theta).isCloseTo(theta(feasible.joint(number), 0.3), within(1e-15));
            assertThat(theta / Math.pow(0.3, -feasible.welfare(number))).isCloseTo(0.027 / 24, within(1e-15));
        }
    }

    @Property(tries = 300, seed = "1")
    void lemma1TheOptimumLessXiOutweighsAllOthersPlusXi(
            @ForAll @Size(min = 2, max = 5) List<@IntRange(min = 2, max = 4) Integer> shape,
            @ForAll long seed,
            @ForAll @DoubleRange(min = 0.01, max = 50) double delta,
            @ForAll @DoubleRange(min = 0.01, max = 3) double underTheBound) {
        Theory theory = randomTheory(shape, seed);
        double logEpsilon = theory.logEpsilonBound(delta).orElseThrow() - underTheBound;
        int best = theory.landscape().best();
        // Everything is in units of θ(a*), which is often too small for a double.
        double unit = theory.logTheta(best, logEpsilon);
        double xi = Math.exp(theory.logXi(logEpsilon, delta) - unit);

        double others = IntStream.range(0, theory.feasible())
                .filter(number -> number != best)
                .mapToDouble(number -> Math.exp(theory.logTheta(number, logEpsilon) - unit) + xi)
                .sum();

        assertThat(1 - xi).isGreaterThan(others);
    }

    @Test
    void lemma1FailsIfXiTakesItsMaximumOverInfeasibleActionsToo() {
        // Welfares 1.4, 0.6 and 0.5 are feasible, and 1.19 is not.
        Game game = twoByTwo(0.7, 0.7, 0.3, 0.3, 0.25, 0.25, 0.2, 0.99).game();
        Theory theory = Theory.of(Problem.of(game, 0.2, 0));
        double logEpsilon = theory.logEpsilonBound(10).orElseThrow();
        double xi = Math.exp(theory.logXi(logEpsilon, 10));
        double printed = 10.0 / (4 * 3) * Math.exp((2 - 1.19) * logEpsilon);
        double best = Math.exp(theory.logTheta(theory.landscape().best(), logEpsilon));

        assertThat(xi).isCloseTo(10.0 / (4 * 3) * Math.exp((2 - 0.6) * logEpsilon), within(1e-15));
        assertThat(3 * xi).isLessThan(best);
        assertThat(printed).isGreaterThan(best);
    }

    @Property(tries = 300, seed = "2")
    void proposition1EstimatesWithinXiMakeEveryAgentPickItsPartOfTheOptimum(
            @ForAll @Size(min = 2, max = 5) List<@IntRange(min = 2, max = 4) Integer> shape,
            @ForAll long seed,
            @ForAll @DoubleRange(min = 0.01, max = 50) double delta) {
        Theory theory = randomTheory(shape, seed);
        Landscape feasible = theory.landscape();
        double logEpsilon = theory.logEpsilonBound(delta).orElseThrow() - 0.01;
        double unit = theory.logTheta(feasible.best(), logEpsilon);
        double xi = Math.exp(theory.logXi(logEpsilon, delta) - unit);
        int[] optimum = feasible.joint(feasible.best());
        for (int agent = 0; agent < optimum.length; agent++) {
            // The worst estimates for this agent: ξ too low where it plays its part, and ξ too high elsewhere.
            double[] marginal = new double[shape.get(agent)];
            for (int number = 0; number < feasible.size(); number++) {
                int action = feasible.joint(number)[agent];
                double theta = Math.exp(theory.logTheta(number, logEpsilon) - unit);
                marginal[action] += Math.max(0, theta + (action == optimum[agent] ? -xi : xi));
            }
            double own = marginal[optimum[agent]];
            marginal[optimum[agent]] = 0;

            assertThat(own).isGreaterThan(Arrays.stream(marginal).max().orElseThrow());
        }
    }

    @Test
    void remark2WithTiedOptimaOwnCountersCanCombineIntoTheWorstActionAndRemark3MendsIt() {
        // Each of three agents is "on" in one optimum and "off" in two, and all off is worthless.
        double[] payoffs = new double[24];
        Arrays.setAll(payoffs, place -> Integer.bitCount(place / 3) == 1 ? 0.9 : 0);
        Problem tied = Problem.of(new TableGame(new int[] {2, 2, 2}, payoffs));
        Landscape feasible = Landscape.of(tied);

        assertThat(share(
                        tied,
                        new Settings(Algorithm.SBC_PE, 1000, 0.1),
                        run -> run.action().equals(List.of(0, 0, 0))))
                .isEqualTo(1);
        assertThat(share(tied, new Settings(Algorithm.SBC_PE_JOINT, 1000, 0.1), run -> feasible.optimal(run.joint())))
                .isEqualTo(1);
    }

    @Test
    void remark3AnObservableJointActionNeedsNoBoundOnEpsilon() {
        Problem misleading = twoByTwo(0.95, 0.95, 0.8, 0.8, 0, 0, 0.8, 0.8);
        Predicate<Outcome> optimal = run -> run.action().equals(List.of(0, 0));

        assertThat(share(misleading, new Settings(Algorithm.SBC_PE, 3000, 0.3), optimal))
                .isLessThan(0.2);
        assertThat(share(misleading, new Settings(Algorithm.SBC_PE_JOINT, 3000, 0.3), optimal))
                .isEqualTo(1);
    }

    @Test
    void theorem1sFiguresAreThoseOfItsFormulas() {
        double xi = 1.0 / 16 * Math.pow(0.25, 2 - 0.6);
        double log = Math.log(16 * 1e6 * xi * xi);
        double beta = 1 / (2e6 * xi * xi);
        Theory theory = Theory.of(CLEAR);

        Theory.Guarantee guarantee =
                theory.guarantee(Math.log(0.25), 1, Math.log(1e6)).orElseThrow();

        assertThat(theory.logEpsilonBound(1).orElseThrow()).isCloseTo(-Math.log(5) / 1.2, within(1e-12));
        assertThat(Math.exp(guarantee.logExplorationRounds())).isCloseTo(log / (2 * xi * xi), within(1e-6));
        assertThat(Math.exp(guarantee.logBeta())).isCloseTo(beta, within(1e-12));
        assertThat(theory.logBeta(Math.log(0.25), 1, guarantee.logExplorationRounds()))
                .isCloseTo(Math.log(beta), within(1e-9));
        assertThat(Math.exp(guarantee.logRegretBound()))
                .isCloseTo(1.7 / (2 * xi * xi) * (1 + log * (1 - beta)), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(longs = {30_000, 1_000_000, 1_000_000_000_000L})
    void theorem1MeanRegretStaysUnderTheBound(long horizon) {
        Theory.Guarantee guarantee = Theory.of(CLEAR)
                .guarantee(Math.log(0.25), 1, Math.log((double) horizon))
                .orElseThrow();
        Settings settings =
                new Settings(Algorithm.SBC_PE, Math.round(Math.exp(guarantee.logExplorationRounds())), 0.25);

        double mean = LongStream.range(0, 20)
                .mapToDouble(seed -> Regret.byRounds(CLEAR, settings, seed, horizon, 1.8))
                .average()
                .orElseThrow();

        // Uniform play loses 1.075 a round on this game, and the commitment nothing.
        assertThat(mean / (double) settings.rounds()).isCloseTo(1.075, within(0.01));
        assertThat(mean).isLessThan(Math.exp(guarantee.logRegretBound()));
    }

    @Test
    void theorem1SaysNothingWhereKIsNegativeOrPastTheHorizonOrEpsilonTooLarge() {
        Theory theory = Theory.of(CLEAR);
        double least = theory.logLeastHorizon(Math.log(0.25), 1);

        assertThat(theory.guarantee(Math.log(0.25), 1, Math.log(100))).isEmpty();
        assertThat(theory.guarantee(Math.log(0.25), 1, least - 1e-6)).isEmpty();
        assertThat(theory.guarantee(Math.log(0.25), 1, least + 1e-6)).isPresent();
        assertThat(theory.guarantee(Math.log(0.27), 1, Math.log(1e9))).isEmpty();
    }

    @Test
    void theClosingRemarkLearnsTheBestPureEquilibriumEvenWithALargeEpsilon() {
        Settings settings = new Settings(Algorithm.SBC_PE_EQUILIBRIUM, 3000, 0.7);
        Problem stagHunt = twoByTwo(1, 1, 1, 0, 0, 1, 4, 4);
        Problem dilemma = twoByTwo(3, 3, 4, 0, 0, 4, 1, 1);
        Problem pennies = twoByTwo(1, 0, 0, 1, 0, 1, 1, 0);

        assertThat(share(stagHunt, settings, run -> run.action().equals(List.of(1, 1))))
                .isEqualTo(1);
        assertThat(share(dilemma, settings, run -> run.action().equals(List.of(1, 1))))
                .isEqualTo(1);
        assertThat(RoundEngine.run(pennies, settings, 1).ending()).isEqualTo(Ending.NOTHING_ENDORSED);
    }
}
