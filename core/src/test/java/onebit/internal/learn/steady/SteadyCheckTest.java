package onebit.internal.learn.steady;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The counts are of seeded runs, and allow two wrong verdicts in a hundred. */
class SteadyCheckTest {
    private static final int RUNS = 100;
    private static final int ENOUGH = 98;

    private static long verdicts(boolean steady, Consumer<LampRow> arrange) {
        return IntStream.range(0, RUNS)
                .filter(seed -> {
                    LampRow room = new LampRow(4, seed);
                    arrange.accept(room);
                    return Boolean.valueOf(steady).equals(room.play(1000));
                })
                .count();
    }

    @ParameterizedTest
    @CsvSource({
        "false, 0, 0, 0, 1, 0",
        "false, 30, 0, 0, 1, 0",
        "true, 3, 4, 0, 1, 0",
        "true, 3, 25, 0, 1, 0",
        "true, 3, 0, 0.1, 1, 0",
        "true, 3, 0, 0, 1e-12, 0",
        "true, 3, 0, 0, -0.01, 293"
    })
    void aStepOfDaylightIsToldFromAStillRoomWithAnySensorInAnyUnits(
            boolean awkward, double noise, double grain, double failing, double unit, double zero) {
        Consumer<LampRow> still = room -> {
            room.awkward = awkward;
            room.noise = noise;
            room.grain = grain;
            room.failing = failing;
            room.unit = unit;
            room.zero = zero;
        };

        assertThat(verdicts(true, still)).isGreaterThanOrEqualTo(ENOUGH);
        assertThat(verdicts(false, still.andThen(room -> room.daylight = round -> round < 900 ? 120 : 190)))
                .isGreaterThanOrEqualTo(ENOUGH);
    }

    @Test
    void aShadowOfNineSecondsRaisesNoAlarmWheneverItFalls() {
        for (int start = 0; start < 130; start++) {
            LampRow room = new LampRow(2, 1);
            room.awkward = true;
            long from = start;
            room.beforeGlance = () -> {
                if (room.check.rounds() == from) {
                    room.shade(1, 9);
                }
            };

            assertThat(room.play(200)).as("from round %d", start).isTrue();
        }
    }

    @Test
    void aCloudThatComesAndGoesIsSeen() {
        assertThat(verdicts(false, room -> {
                    room.awkward = true;
                    room.daylight = round -> round > 200 && round < 800 ? 50 : 120;
                }))
                .isGreaterThanOrEqualTo(ENOUGH);
    }

    @Test
    void aLampThatDiesIsSeen() {
        assertThat(verdicts(false, room -> {
                    room.awkward = true;
                    room.beforeLearnerRound = round -> room.deadLamp = round > 500 ? 2 : -1;
                }))
                .isGreaterThanOrEqualTo(ENOUGH);
    }

    @ParameterizedTest
    @CsvSource({"1e-10, true", "5, true", "12, false"})
    void withoutNoiseAShiftCountsFromATwentiethOfTheSpanOfUtility(double lux, boolean steady) {
        LampRow room = new LampRow(2, 1);
        room.noise = 0;
        room.statedNoise = 0;
        room.daylight = round -> round < 10 ? 120 : 120 + lux;

        assertThat(room.play(20)).isEqualTo(steady);
    }

    @ParameterizedTest
    @CsvSource({"10000, 3, 1", "300, 3, 10", "300, 60, 10"})
    void aLargeFleetRaisesNoFalseAlarm(int lamps, double noise, int runs) {
        for (int seed = 0; seed < runs; seed++) {
            LampRow room = new LampRow(lamps, seed);
            room.awkward = true;
            room.noise = noise;

            assertThat(room.play(150)).isTrue();
        }
    }

    @Test
    void oneDeskOfALargeFleetIsEnoughToRaiseTheAlarm() {
        LampRow room = new LampRow(300, 1);
        room.daylight = round -> round < 50 ? 120 : 135;

        assertThat(room.play(100)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0, 20, 7", "NaN, 20, 110", "NaN, 2000, 320", "NaN, 1000000, 2000"})
    void theLooksCostLittleInAShortTrialAndAVanishingShareOfALongOne(double statedNoise, long rounds, long most) {
        LampRow room = new LampRow(4, 1);
        room.statedNoise = statedNoise;
        room.noise = statedNoise == 0 ? 0 : 3;

        assertThat(room.play(rounds)).isTrue();
        assertThat(room.check.rounds()).isBetween(7L, most);
    }

    @Test
    void aNodeThatLostItsReadingsLeavesNoVerdictUnlessAnotherSawTheWorldMove() {
        for (double later : new double[] {120, 20}) {
            LampRow room = new LampRow(4, 1);
            room.daylight = round -> round < 300 ? 120 : later;
            room.beforeLearnerRound = round -> {
                if (round == 300) {
                    room.witnesses[0] = room.newWitness(room.setup(), 0);
                }
            };

            assertThat(room.play(600)).isEqualTo(later == 120 ? null : Boolean.FALSE);
        }
    }

    @Test
    void aSensorThatFailsThroughALookLeavesNoVerdict() {
        LampRow room = new LampRow(4, 1);
        room.beforeLearnerRound = round -> room.failing = round < 150 ? 1 : 0;

        assertThat(room.play(3000)).isNull();
    }

    @Test
    void aRestartedGatewayHearsAgainOfAMovementThatHasPassed() {
        for (double cloud : new double[] {120, 20}) {
            LampRow room = new LampRow(4, 1);
            room.daylight = round -> round > 50 && round < 300 ? cloud : 120;
            room.beforeLearnerRound = round -> {
                if (round == 400) {
                    room.check = new SteadyCheck(room.setup());
                }
            };

            assertThat(room.play(600)).isEqualTo(cloud == 120);
        }
    }

    @ParameterizedTest
    @CsvSource({"97, 120, true", "97, 20, false", "3, 120,"})
    void brokenLooksArePlayedAgainAndNeverKeepATrialFromItsEnd(int breakEvery, double later, Boolean steady) {
        LampRow room = new LampRow(4, 1);
        room.daylight = round -> round < 300 ? 120 : later;
        int[] glances = {0};
        room.beforeGlance = () -> {
            if (++glances[0] % breakEvery == 0) {
                room.check.interrupt();
            }
        };

        assertThat(room.play(600)).isEqualTo(steady);
    }

    @Test
    void aTrialThatGoesBackFromItsEndIsLookedAtAgain() {
        LampRow room = new LampRow(4, 1);
        assertThat(room.play(20)).isTrue();

        assertThat(room.check.next(0, true, false)).isNull();
        assertThat(room.check.steady()).isNull();
        assertThat(room.check.next(20, true, true)).isNotNull();
    }

    @Test
    void aNumberThatIsNoRoundIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Glance.ofCode(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> Glance.ofCode(3 << 16));
    }
}
