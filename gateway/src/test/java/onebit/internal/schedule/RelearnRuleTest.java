package onebit.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import onebit.learn.Ending;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelearnRuleTest {
    @ParameterizedTest
    @CsvSource({
        "FINISHED, false, true",
        "OUT_OF_BUDGET, false, true",
        "NOTHING_ENDORSED, true, true",
        "NOTHING_FEASIBLE, true, true",
        "NONE_FOUND, true, true",
        "ABORTED, false, false"
    })
    void aTrialFollowsARequestOrNoAnswerOnceTheGapHasPassedAndNeverAnAbort(
            Ending ending, boolean unasked, boolean asked) {
        Duration gap = RelearnRule.DEFAULT.leastGap();

        assertThat(RelearnRule.DEFAULT.due(ending, false, gap)).isEqualTo(unasked);
        assertThat(RelearnRule.DEFAULT.due(ending, true, gap)).isEqualTo(asked);
        assertThat(RelearnRule.DEFAULT.due(ending, true, gap.minusMillis(1))).isFalse();
    }
}
