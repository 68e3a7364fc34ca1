package onebit.learn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Journals hold only bits, and a node may run another release than its gateway. So what a released learner plays for a
 * seed is part of both formats, and one that plays otherwise needs a new code. {@link PinCoverageTest} shows that these
 * pins leave no constant free.
 */
class ReleasedLearnersTest {
    @ParameterizedTest
    @MethodSource("onebit.learn.PinnedTrial#all")
    void aLearnerPlaysWhatItDidAtRelease(PinnedTrial pin) {
        assertThat(pin.digest()).isEqualTo(pin.recorded());
    }

    @Test
    void everyLearnerIsPinned() {
        assertThat(PinnedTrial.all())
                .extracting(pin -> pin.settings().algorithm())
                .containsAll(Algorithm.oneShots());
    }

    @Test
    void aTrialTakesTheFleetsThatItTookAtRelease() {
        Profile widest = new Profile(65_535, 1, false, false, 0);

        assertThat(new Setup(new Settings(Algorithm.SBC_PE, 1, 0.5), 0, Collections.nCopies(10_000, widest)).agents())
                .isEqualTo(10_000);
    }
}
