package onebit.sim.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import onebit.sim.game.Game;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;
import org.junit.jupiter.api.Test;

class TheoryTest {
    @Test
    void welfaresThatDifferOnlyByRoundingTie() {
        Theory theory = Theory.of(Problem.of(new TableGame(new int[] {2, 1}, new double[] {0.1, 0.2, 0.3, 0})));

        assertThat(theory.optima()).isEqualTo(2);
        assertThat(theory.gap()).hasValue(0);
        assertThat(theory.logEpsilonBound(1)).isEmpty();
        assertThat(theory.logLimitEpsilon()).isEmpty();
    }

    @Test
    void aGapOfATrillionthIsNoTieAndItsFiguresStayFinite() {
        Theory theory = Theory.of(Problem.of(new TableGame(new int[] {2}, new double[] {0.5, 0.5 + 1e-12})));
        double bound = theory.logEpsilonBound(1).orElseThrow();

        assertThat(bound).isCloseTo(-Math.log(3) * 1e12, within(1e9));
        assertThat(theory.logLeastHorizon(bound, 1)).isFinite();
        assertThat(theory.logLimitEpsilon().orElseThrow()).isCloseTo(0, within(1e-3));
    }

    @Test
    void gapsAreInTheUsersUnitsAndTheBoundOnTheScaledGame() {
        Theory theory = Theory.of(Problem.of(new TableGame(new int[] {3}, new double[] {-30, 70, 50}), -30, 0));

        assertThat(theory.feasible()).isEqualTo(2);
        assertThat(theory.gap()).hasValue(20);
        assertThat(theory.largestLoss()).hasValue(100);
        assertThat(theory.logEpsilonBound(1).orElseThrow()).isCloseTo(-Math.log(3) / 0.1998, within(1e-12));
    }

    @Test
    void withFewerThanTwoFeasibleActionsThereIsNoGap() {
        Game game = new TableGame(new int[] {2}, new double[] {0.2, 0.6});

        assertThat(Theory.of(Problem.of(game, 0.2, 0)).gap()).isEmpty();
        assertThat(Theory.of(Problem.of(game, 0.2, 0)).logLimitEpsilon()).hasValue(0);
        assertThat(Theory.of(Problem.of(game, 0.6, 0)).optimum()).isEmpty();
        assertThat(Theory.of(Problem.of(game, 0.6, 0)).guarantee(-9, 1, 99)).isEmpty();
    }

    @Test
    void theLimitEpsilonIsTheFirstAtWhichAMarginalPointsElsewhere() {
        for (long seed = 0; seed < 200; seed++) {
            Theory theory = Theory.of(Problem.of(TableGame.random(new int[] {3, 2, 4, 2}, seed), 0.1, 0));
            double limit = theory.logLimitEpsilon().orElseThrow();
            double safe = theory.logEpsilonBound(1).orElseThrow();

            for (int step = 0; step <= 50; step++) {
                assertThat(pointsAtOptimum(theory, limit + (safe - limit) * Math.pow(step / 50.0, 3) - 1e-9))
                        .isTrue();
            }
            assertThat(limit > -1e-3 || !pointsAtOptimum(theory, limit + 1e-4 * Math.max(1, -limit)))
                    .as("a crossing just above the limit of seed %d", seed)
                    .isTrue();
        }
    }

    private static boolean pointsAtOptimum(Theory theory, double logEpsilon) {
        Landscape feasible = theory.landscape();
        int[] optimum = feasible.joint(feasible.best());
        double[][] marginals = new double[4][4];
        for (int number = 0; number < feasible.size(); number++) {
            double theta = Math.exp(theory.logTheta(number, logEpsilon) - theory.logTheta(feasible.best(), logEpsilon));
            int[] joint = feasible.joint(number);
            for (int agent = 0; agent < 4; agent++) {
                marginals[agent][joint[agent]] += theta;
            }
        }
        return IntStream.range(0, 4)
                .allMatch(agent ->
                        Arrays.stream(marginals[agent]).max().orElseThrow() == marginals[agent][optimum[agent]]);
    }
}
