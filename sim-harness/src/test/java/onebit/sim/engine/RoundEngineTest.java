package onebit.sim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;
import org.junit.jupiter.api.Test;

class RoundEngineTest {
    @Test
    void sbcPeInMemoryEndsAsSeparateNodesDoAndCanRecoverAtEveryRound() {
        Problem problem = Problem.of(TableGame.random(new int[] {2, 3, 2}, 5), 0.1, 0.02);

        assertThat(LearnerContract.check(problem, new Settings(Algorithm.SBC_PE, 2000, 0.3), 5))
                .isEqualTo(1);
    }
}
