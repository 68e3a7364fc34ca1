package onebit.sim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClimbContractTest {
    @ParameterizedTest
    @CsvSource({"0, true", "0, false", "0.05, true", "0.05, false"})
    void aNodeRebuiltFromTheHistoryGoesOnAsIfItHadLivedThroughIt(double noise, boolean told) {
        Problem problem = new Problem(
                TableGame.random(new int[] {3, 2, 1, 4}, 1),
                new double[] {1, 2, 3, 4},
                new double[] {0.2, 0.2, 0.2, 0.2},
                noise,
                told);
        assertThat(LearnerContract.check(problem, new Settings(Algorithm.CLIMB, 10_000, 0), 1))
                .isLessThan(400);
    }
}
