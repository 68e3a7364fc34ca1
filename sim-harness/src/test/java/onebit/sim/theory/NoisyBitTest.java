package onebit.sim.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import onebit.learn.Preferences;
import onebit.learn.Scale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoisyBitTest {
    @ParameterizedTest
    @CsvSource({
        "0.5,0.1,0.2,0.3",
        "0.95,0.1,0.2,0.3",
        "0.1,0.05,0.2,0.01",
        "0.1,0.01,0.2,0.3",
        "0.3,0.2,-9,1e-20",
        "0.5,2,1.5,0.3",
        "0.5,0.01,0.2,0.9"
    })
    void theClosedFormIsTheIntegralOfTheMessageRuleOverTheNoise(
            double utility, double noise, double threshold, double epsilon) {
        Preferences agent = new Preferences(2, 1, threshold, 0, 0.99, noise);
        double step = 2e-4;
        double integral = 0;
        for (int point = 0; point < 300_000; point++) {
            double deviate = Math.max(-30, (threshold - utility) / noise) + (point + 0.5) * step;
            double coin = Math.min(1, Math.pow(epsilon, 1 - utility - noise * deviate));
            integral += coin * Math.exp(-deviate * deviate / 2) / Math.sqrt(2 * Math.PI) * step;
        }

        assertThat(new NoisyBit(agent, new Scale(true, 1), noise, Math.log(epsilon)).logChance(utility))
                .isCloseTo(Math.log(integral), within(1e-6));
    }
}
