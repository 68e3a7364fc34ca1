package onebit.internal.learn.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import onebit.learn.Draws;
import onebit.learn.Preferences;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code track} finds. A share is 0 for random play and 1 for the best setting, and means are over four seeds. */
class TrackLearningTest {
    private static double meanShare(LongFunction<Rehearsal> play) {
        return LongStream.range(0, 4)
                .mapToDouble(seed -> play.apply(seed).share())
                .average()
                .orElseThrow();
    }

    private static Form form(Rehearsal run, int agent) {
        return ReadingModel.fromBytes(run.learners[agent].save(), JointSettings.shape(run.setup), agent).form;
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1e-9, 0", "1e12, 0", "-0.01, 20", "0.05, 100000"})
    void itFindsTheBestSettingInAnyUnitsAndWithEffectsOfEitherSign(double unit, double zero) {
        assertThat(meanShare(seed -> {
                    Desks room = new Desks(5, seed);
                    room.unit = unit;
                    room.zero = zero;
                    room.noise *= Math.abs(unit);
                    Rehearsal run = new Rehearsal(room, seed);
                    run.wildShare = 0.01;
                    return run.calibrated().minutes(2);
                }))
                .isGreaterThan(0.98);
    }

    @ParameterizedTest
    @CsvSource({"1, 5", "2, 2", "3, 11", "9, 2"})
    void itServesFleetsOfOtherShapesAndLampsWithUnevenSteps(int lamps, int actions) {
        double[] levels = new double[actions];
        Arrays.setAll(levels, action -> Math.pow(action / (actions - 1.0), 2.2));

        assertThat(meanShare(seed -> new Rehearsal(new Desks(lamps, seed, levels), seed)
                        .calibrated()
                        .minutes(5)))
                .isGreaterThan(0.97);
    }

    @Test
    void aSwitchThatOnlyItsOwnExactSensorSeesIsNeverTakenForWithoutEffect() {
        for (int seed = 0; seed < 400; seed++) {
            Desks room = new Desks(3, seed, 0, 1);
            room.noise = 0;
            for (int desk = 0; desk < 3; desk++) {
                Arrays.fill(room.gains[desk], 0);
                room.gains[desk][desk] = 300;
            }
            Rehearsal run = new Rehearsal(room, seed).minutes(1.5);

            assertThat(run.agreed()).as("seed %d", seed).containsOnly(1);
        }
    }

    @Test
    void aFleetWithNothingToChooseAgreesOnWhatItHas() {
        Rehearsal run = new Rehearsal(new Desks(2, 0, 1), 0).calibrated();

        assertThat(run.agreed()).containsExactly(0, 0);
    }

    @Test
    void radiosPickTheFormOfInterferenceAndLampsThatOfLight() {
        Rehearsal radios = new Rehearsal(new Airwaves(7, 3, 1), 1).calibrated();
        Rehearsal lamps = new Rehearsal(new Desks(5, 1), 1).calibrated();

        assertThat(form(radios, 0).blend).isEqualTo(Blend.INVERSE_POWER);
        assertThat(form(radios, 0).terms).isEqualTo(Terms.SHARED);
        assertThat(form(lamps, 0).blend).isEqualTo(Blend.PLAIN);
        assertThat(form(lamps, 0).terms).isEqualTo(Terms.STEPS);
    }

    @Test
    void radiosFindGoodChannelsLeaveAJammedOneAndComeBackToIt() {
        DoubleSummaryStatistics jammed = new DoubleSummaryStatistics();

        double afterwards = meanShare(seed -> {
            Airwaves air = new Airwaves(7, 3, seed);
            Rehearsal run = new Rehearsal(air, seed).calibrated().minutes(2);
            assertThat(run.share()).isGreaterThan(0.9);
            double quiet = air.foreign[1];
            air.foreign[1] = 1;
            // Each radio must try the channel to learn that it is jammed, and tries it again now and then.
            IntStream.range(0, 12).forEach(look -> jammed.accept(run.minutes(5).share()));
            air.foreign[1] = quiet;
            return run.minutes(150);
        });

        assertThat(jammed.getAverage()).isGreaterThan(0.85);
        assertThat(afterwards).isGreaterThan(0.93);
    }

    @Test
    void levelsOfSoundAddInTheirPower() {
        Scene fans = new Scene(4, 3) {
            @Override
            double reading(int agent, int[] setting) {
                double power = 1;
                for (int fan = 0; fan < agents; fan++) {
                    power += Math.pow(20, setting[fan]) / Math.pow(4, Math.abs(fan - agent));
                }
                return 30 + 10 * Math.log10(power);
            }

            @Override
            double utility(int agent, double reading, int action) {
                return (1 + agent) * Math.sqrt(action) / 4 - Math.max(0, Math.min(30, reading - 42)) / 15;
            }

            @Override
            Preferences preferences(int agent) {
                return new Preferences(3, 1, threshold, -2, 1.5, Double.NaN);
            }
        };
        fans.noise = 0.2;

        Rehearsal run = new Rehearsal(fans, 0).calibrated();

        assertThat(form(run, 1).blend).isEqualTo(Blend.POWER);
        assertThat(run.share()).isGreaterThan(0.98);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 3, 20})
    void itHoldsEachProbeForAsLongAsTheSensorsLag(double lagSeconds) {
        assertThat(meanShare(seed -> {
                    Rehearsal run = new Rehearsal(new Desks(4, seed), seed);
                    run.lagSeconds = lagSeconds;
                    run.calibrated();
                    double hold = Accord.fromBytes(run.course.save(), JointSettings.shape(run.setup)).holdMillis / 1e3;
                    assertThat(hold + 0.25).isBetween(2 * lagSeconds, 6 * lagSeconds + 0.25);
                    return run.minutes(5);
                }))
                .isGreaterThan(0.97);
    }

    @ParameterizedTest
    @ValueSource(longs = {1_000, 4_000, 10_000, 25_000})
    void itWaitsForSensorsThatReportOnlyNowAndThen(long reportMillis) {
        assertThat(meanShare(seed -> {
                    Rehearsal run = new Rehearsal(new Desks(4, seed), seed);
                    run.reportMillis = reportMillis;
                    assertThat(run.calibrated().course.status().modelsPoor()).isFalse();
                    return run.minutes(5);
                }))
                .isGreaterThan(0.97);
    }

    @Test
    void sensorsThatFailTwoTimesInFiveCostOnlyTime() {
        assertThat(meanShare(seed -> {
                    Rehearsal run = new Rehearsal(new Desks(4, seed), seed);
                    run.failingShare = 0.4;
                    assertThat(run.minutes(10).findings).containsExactly("CALIBRATING", "CALIBRATED");
                    return run;
                }))
                .isGreaterThan(0.97);
    }

    @Test
    void itFollowsAStepOfDaylightWithinAMinuteAndAHalfAndStatesTheGainTruly() {
        for (int seed = 0; seed < 4; seed++) {
            Desks room = new Desks(5, seed);
            Rehearsal run = new Rehearsal(room, seed).calibrated().minutes(5).forget();
            room.daylight = 400;
            double before = room.welfare(run.agreed());

            run.minutes(1.5);

            assertThat(run.share()).isGreaterThan(0.9);
            assertThat(run.findings).isEmpty();
            assertThat(run.agreements.stream().mapToDouble(Agreement::gain).sum())
                    .isCloseTo(room.welfare(run.agreed()) - before, within(0.1));
        }
    }

    @Test
    void inAStillRoomItHardlyMovesAndMostlySleeps() {
        Rehearsal run = new Rehearsal(new Desks(5, 3), 3);
        run.wildShare = 0.01;
        run.calibrated().minutes(60).forget();
        int[] thoughts = {0};
        run.onCue = cue -> thoughts[0] += cue.kind() == Cue.Kind.THINK ? 1 : 0;

        run.minutes(180);

        assertThat(Arrays.stream(run.moves).sum()).isLessThanOrEqualTo(2);
        assertThat(thoughts[0]).as("of 216,000 rounds that there is time for").isLessThan(60_000);
    }

    @Test
    void sensorsSoCoarseThatTheModelsMissDoNotKeepItFlippingBetweenSettings() {
        for (int seed = 0; seed < 24; seed++) {
            Desks room = new Desks(4, seed);
            room.resolution = 100;
            room.noise = 0;
            Rehearsal run = new Rehearsal(room, seed).minutes(10);
            assertThat(run.findings)
                    .as("room %d", seed)
                    .anyMatch(one -> one.startsWith("CALIBRATED") || one.startsWith("MODELS_POOR"));

            assertThat(run.forget().minutes(20).agreements).as("room %d", seed).hasSizeLessThan(20);
        }
    }

    @Test
    void itGivesUpWelfareToKeepADeskOverItsThresholdAndNamesOneThatCannotBe() {
        int rooms = 0;
        for (int seed = 0; rooms < 8; seed++) {
            Desks room = new Desks(3, seed, 0, 0.25, 0.5, 0.75, 1);
            Arrays.setAll(room.targets, desk -> 250 + 300 * Draws.uniform(room.seed, desk));
            room.threshold = 0.5;
            int[] best = room.settings()
                    .max(Comparator.comparingDouble(room::welfare))
                    .orElseThrow();
            if (room.least(best) < 0.45 && room.settings().anyMatch(setting -> room.least(setting) > 0.55)) {
                rooms++;
                Rehearsal run = new Rehearsal(room, seed).calibrated().minutes(1);

                assertThat(room.least(run.agreed())).as("room %d", seed).isGreaterThan(0.5);
                assertThat(run.course.status().underThreshold()).isEmpty();
                room.targets[2] = 5000;
                assertThat(run.minutes(2).course.status().underThreshold()).contains(2);
            }
        }
    }

    @Test
    void aTargetThatIsChangedNeedsNoNewCalibration() {
        Desks room = new Desks(4, 2);
        Rehearsal run = new Rehearsal(room, 2).calibrated().minutes(120);
        room.targets[1] = 200;
        run.learners[1] = run.learner(1, run.learners[1].save());
        run.interrupt();

        assertThat(run.until(() -> run.millis % 5_000 < 300 && run.share() > 0.97))
                .isLessThan(Duration.ofMinutes(3));
        assertThat(run.findings).isEmpty();
    }

    @Test
    void whereNoModelPredictsItSaysSoSearchesByRealMovesAndThenRests() {
        assertThat(meanShare(seed -> {
                    Rehearsal run = new Rehearsal(tangle(seed), seed).minutes(30);
                    assertThat(run.findings).anyMatch(finding -> finding.startsWith("MODELS_POOR"));
                    assertThat(run.course.status().modelsPoor()).isTrue();
                    assertThat(run.course.status().inert()).isEmpty();
                    assertThat(run.forget().minutes(30).moves).containsOnly(0);
                    return run;
                }))
                .isGreaterThan(0.85);
    }

    @Test
    void aGatewayThatRestartsBeforeTheModelsAreJudgedStillSaysThatTheyArePoor() {
        Rehearsal run = new Rehearsal(tangle(0), 0);
        run.until(() -> !run.agreements.isEmpty());
        assertThat(run.findings).containsExactly("CALIBRATING");

        run.course = new TrackCourse(run.setup, run.course.save(), run);
        run.interrupt();

        assertThat(run.minutes(1).course.status().modelsPoor()).isTrue();
    }

    /** Every joint action has payoffs of its own. */
    private static Scene tangle(long seed) {
        Scene tangle = new Scene(4, 3) {
            @Override
            double reading(int agent, int[] setting) {
                return Draws.uniform(Draws.key(seed, agent), Arrays.hashCode(setting));
            }

            @Override
            double utility(int agent, double reading, int action) {
                return reading;
            }

            @Override
            Preferences preferences(int agent) {
                return new Preferences(3, 1, threshold, 0, 1, Double.NaN);
            }
        };
        tangle.noise = 0.01;
        return tangle;
    }
}
