package onebit.learn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ProspectsTest {
    private static Optional<String> warning(Algorithm algorithm, long rounds, double epsilon, int agents) {
        Profile profile = new Profile(2, 10, false, false, 0);
        return Prospects.warning(
                new Setup(new Settings(algorithm, rounds, epsilon), 1, Collections.nCopies(agents, profile)));
    }

    @Test
    void aFewLampsForAFewHundredRoundsGetNoWarning() {
        assertThat(warning(Algorithm.SBC_PE, 300, 0.05, 3)).isEmpty();
        assertThat(warning(Algorithm.RACE, Settings.UNLIMITED, Double.NaN, 10)).isEmpty();
        assertThat(warning(Algorithm.CLIMB, 5000, Double.NaN, 1000)).isEmpty();
    }

    @Test
    void anExplorationWithoutAnEndorsedRoundIsToldHowLongToBe() {
        // Each of ten agents sends a 1 with probability 0.2142 on its slope, and 0.01 at its lowest.
        assertThat(warning(Algorithm.SBC_PE_JOINT, 1000, 0.01, 10).orElseThrow())
                .contains("unlikely to end in an answer", "one round in 3.2e9", "at least 9.6e9 rounds");
    }

    @Test
    void figuresPastTheRangeOfADoubleAreStillWritten() {
        assertThat(warning(Algorithm.SBC_PE, 1000, 1e-9, 10_000).orElseThrow()).doesNotContain("Infinity", "NaN");
        assertThat(warning(Algorithm.RACE, Settings.UNLIMITED, Double.NaN, 10_000)
                        .orElseThrow())
                .contains("e3010 rounds", "climb");
    }

    @Test
    void aRaceIsWarnedIfItsBudgetCannotCoverTheJointActions() {
        assertThat(warning(Algorithm.RACE, 1023, Double.NaN, 10).orElseThrow()).contains("1024 joint actions");
        assertThat(warning(Algorithm.RACE, 1024, Double.NaN, 10)).isEmpty();
    }

    @Test
    void anExplorationOfYearsIsWarnedEvenIfItWouldBeEndorsed() {
        assertThat(warning(Algorithm.SBC_PE, 1_000_000_000, 0.5, 3).orElseThrow())
                .contains("about 6 years");
    }
}
