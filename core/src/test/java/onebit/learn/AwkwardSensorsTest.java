package onebit.learn;

import static onebit.learn.Scenario.shape;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every learner on every awkward sensor, with noise that nobody is told of, as on a node with default settings. */
class AwkwardSensorsTest {
    static Stream<Arguments> pairs() {
        return Algorithm.oneShots().stream()
                .flatMap(algorithm -> Arrays.stream(AwkwardSensor.values()).map(one -> Arguments.of(algorithm, one)));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void aNodeCanBeRebuiltFromTheHistory(Algorithm algorithm, AwkwardSensor sensor) {
        Scenario scenario = sensor.randomGame(shape(3, 3), 1).threshold(0.3);

        assertThat(LearnerContract.check(scenario, new Settings(algorithm, 1000, 0.3), 1))
                .isLessThan(400);
    }

    /** The paper's learners trust single readings and promise no feasible answer, so they are held to welfare alone. */
    @ParameterizedTest
    @MethodSource("pairs")
    void answersCloseMostOfTheGapFromChanceToTheOptimum(Algorithm algorithm, AwkwardSensor sensor) {
        double gained = 0;
        double possible = 0;
        for (long seed = 0; seed < 20; seed++) {
            Scenario scenario = sensor.randomGame(shape(2, 4), seed);
            TrialEnd answer = Playthrough.run(scenario, new Settings(algorithm, 1500, 0.05), seed);
            double chance = scenario.meanWelfare();
            // A game need not have a pure equilibrium.
            if (algorithm != Algorithm.SBC_PE_EQUILIBRIUM || answer.ending().answered()) {
                gained += scenario.welfare(answer.joint()) - chance;
                possible += scenario.optimum().orElseThrow() - chance;
            }
        }

        assertThat(gained / possible).isGreaterThan(algorithm.usesEpsilon() ? 0.6 : 0.97);
    }

    @ParameterizedTest
    @EnumSource
    void raceStaysNearlyAlwaysExactUnderThresholds(AwkwardSensor sensor) {
        int exact = 0;
        for (long seed = 0; seed < 100; seed++) {
            Scenario scenario = sensor.randomGame(shape(4, 3), seed).threshold(0.3);
            exact += Playthrough.run(scenario, new Settings(Algorithm.RACE, Settings.UNLIMITED, 0), seed)
                            .exact(scenario)
                    ? 1
                    : 0;
        }

        assertThat(exact).isGreaterThanOrEqualTo(93);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NOISE_BEFORE_CURVE")
    void climbKeepsThresholds(AwkwardSensor sensor) {
        assertThat(infeasibleClimbs(sensor, 60)).isLessThanOrEqualTo(1);
    }

    /** The limit that docs/climb.md states. This code is released, so its play stays as it is. */
    @Test
    void climbMissesThresholdsWhenItGaugesNoiseOnALevelPartOfTheCurve() {
        assertThat(infeasibleClimbs(AwkwardSensor.NOISE_BEFORE_CURVE, 200)).isBetween(4L, 40L);
    }

    private static long infeasibleClimbs(AwkwardSensor sensor, int seeds) {
        return LongStream.range(0, seeds)
                .filter(seed -> {
                    Scenario scenario = sensor.randomGame(shape(2, 5), seed).threshold(0.7);
                    return Playthrough.run(scenario, new Settings(Algorithm.CLIMB, 2000, 0), seed)
                            .infeasible(scenario);
                })
                .count();
    }
}
