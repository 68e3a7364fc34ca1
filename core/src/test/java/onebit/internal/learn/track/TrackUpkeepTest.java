package onebit.internal.learn.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code track} does when lamps, sensors, nodes and the gateway fail, and outside its hours. */
class TrackUpkeepTest {
    private static int brightest(Rehearsal run) {
        int[] agreed = run.agreed();
        return IntStream.range(0, agreed.length)
                .reduce((one, other) -> agreed[other] > agreed[one] ? other : one)
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aDeadLampIsNamedProbedAloneSwitchedOffAndTakenBackOnceMended(int seed) {
        Desks room = new Desks(5, seed);
        Rehearsal run = new Rehearsal(room, seed).calibrated().minutes(10).forget();
        int lamp = brightest(run);
        run.onCue = cue -> IntStream.range(0, 5)
                .filter(seat -> seat != lamp)
                .forEach(seat -> assertThat(cue.held(seat)).isEqualTo(cue.agreed(seat)));

        room.scale(lamp, 1e-9);
        run.minutes(10);

        assertThat(run.findings).containsExactly("REFITTED [" + lamp + "]", "INERT [" + lamp + "]");
        assertThat(run.course.status().inert()).containsExactly(lamp);
        assertThat(run.agreed()[lamp]).isZero();
        assertThat(run.share()).isGreaterThan(0.95);

        room.scale(lamp, 1e9);
        run.minutes(70);

        assertThat(run.course.status().inert()).isEmpty();
        assertThat(run.share()).isGreaterThan(0.95);
    }

    @Test
    void aLampThatDiesWhileLitOrIsDeadFromTheStartIsNamedInEachOfTwelveRooms() {
        for (int seed = 0; seed < 12; seed++) {
            Desks room = new Desks(3, seed);
            Rehearsal run = new Rehearsal(room, seed).calibrated().minutes(5 + seed / 50.0);
            int lamp = IntStream.range(0, 3)
                    .boxed()
                    .min(Comparator.comparing(seat -> Math.abs(run.agreed()[seat] - 1.1)))
                    .orElseThrow();
            room.scale(lamp, 0);

            assertThat(run.minutes(5).course.status().inert())
                    .as("room %d", seed)
                    .containsExactly(lamp);
            assertThat(new Rehearsal(room, seed).calibrated().course.status().inert())
                    .as("room %d anew", seed)
                    .containsExactly(lamp);
        }
    }

    @Test
    void sensorsThatComeUpLateDoNotCostTenMinutes() {
        Rehearsal run = new Rehearsal(new Desks(3, 0), 0);
        run.blind.set(0, 3);
        run.minutes(2).blind.clear();

        assertThat(run.until(() -> run.course.status().agreed() != null)).isLessThan(Duration.ofMinutes(2));
    }

    @Test
    void aDeadLampIsFoundEvenIfAnotherIsSuspectedFirst() {
        Desks room = new Desks(3, 0, 0, 1);
        for (int desk = 0; desk < 3; desk++) {
            room.gains[desk][0] = room.gains[desk][1];
            room.targets[desk] = room.reading(desk, new int[] {1, 1, 1});
        }
        Rehearsal run = new Rehearsal(room, 0).calibrated().minutes(5);

        room.scale(1, 0);

        assertThat(run.minutes(5).findings).containsExactly("REFITTED [1]", "INERT [1]");
    }

    @Test
    void readingsFromBeforeALongBreakMoveNothingTheWrongWay() {
        for (int seed = 0; seed < 4; seed++) {
            Desks room = new Desks(4, seed);
            Rehearsal run = new Rehearsal(room, seed).calibrated().minutes(5);
            room.daylight = 400;
            run.millis += 600_000;
            run.interrupt();

            assertThat(run.forget().until(() -> !run.agreements.isEmpty()).toSeconds())
                    .isLessThan(12);
            Agreement first = run.agreements.get(0);
            int[] before = first.before().stream().mapToInt(Integer::intValue).toArray();
            assertThat(first.gain()).isCloseTo(room.welfare(run.agreed()) - room.welfare(before), within(0.1));
        }
    }

    @Test
    void aRoomThatHasBeenRebuiltIsLearntAgainFromItsSurprises() {
        Desks room = new Desks(5, 4);
        Rehearsal run = new Rehearsal(room, 4).calibrated().minutes(10);
        for (int lamp = 0; lamp < 5; lamp++) {
            room.scale(lamp, lamp % 2 == 0 ? 1.7 : 0.4);
        }

        double shares = 0;
        for (int change = 0; change < 16; change++) {
            room.daylight = 50 + 110 * (change % 4);
            double share = run.minutes(10).share();
            shares += change < 12 ? 0 : share / 4;
        }

        assertThat(run.findings).anyMatch(finding -> finding.startsWith("REFITTED"));
        assertThat(shares).isGreaterThan(0.95);
    }

    @Test
    void outsideItsHoursItPlaysNothingButTheAgreedSetting() {
        Desks room = new Desks(4, 1);
        Rehearsal run = new Rehearsal(room, 1);
        run.onCue = cue ->
                assertThat(run.mayProbe || Arrays.equals(cue.held, cue.agreed)).isTrue();
        run.mayProbe = false;

        assertThat(run.minutes(5).course.status().activity()).isEqualTo(Activity.WAITING);
        assertThat(run.course.status().agreed()).isNull();
        assertThat(run.findings).containsExactly("CALIBRATION_PUT_OFF");

        // The hours end at every stage of a calibration, which goes on where it stopped.
        for (int span = 0; span < 60; span++) {
            run.mayProbe = true;
            run.minutes(0.09).mayProbe = false;
            run.minutes(0.2);
        }
        assertThat(run.share()).isGreaterThan(0.95);

        room.scale(brightest(run), 0);
        run.forget().minutes(30);
        assertThat(run.findings).isEmpty();

        // The hours also end in the middle of one lamp's probes.
        run.mayProbe = true;
        run.until(() -> !Arrays.equals(run.held, run.agreed()));
        run.mayProbe = false;
        run.minutes(1).mayProbe = true;
        assertThat(run.minutes(5).course.status().inert()).hasSize(1);
    }

    @Test
    void afterAPowerCutEveryoneGoesOnWithoutACalibration() {
        Desks room = new Desks(5, 5);
        Rehearsal run = new Rehearsal(room, 5).calibrated();
        int[] agreed = run.agreed();

        run.course = new TrackCourse(run.setup, run.course.save(), run);
        Arrays.setAll(run.learners, agent -> run.learner(agent, run.learners[agent].save()));
        assertThat(run.agreed()).isEqualTo(agreed);
        room.daylight = 350;
        run.onCue = cue -> assertThat(cue.held).isEqualTo(cue.agreed);

        assertThat(run.minutes(3).share()).isGreaterThan(0.95);
        assertThat(run.findings).isEmpty();
    }

    @Test
    void aNodeThatLostItsModelIsNamedAndGetsANewOne() {
        Rehearsal run = new Rehearsal(new Desks(4, 6), 6).calibrated().minutes(20);

        run.learners[2] = run.learner(2, new byte[] {1, 2, 3});
        run.interrupt();
        run.minutes(10);

        assertThat(run.findings).containsExactly("UNMODELLED [2]", "CALIBRATING", "CALIBRATED");
        assertThat(run.course.status().unmodelled()).isEmpty();
        assertThat(run.share()).isGreaterThan(0.95);
    }

    @Test
    void theOthersGoOnWithoutANodeThatIsAwayOrBlindAndNeverMoveIt() {
        Desks room = new Desks(5, 7);
        Rehearsal run = new Rehearsal(room, 7).calibrated();
        int[] before = run.agreed();
        run.present.clear(0);
        run.blind.set(1);
        run.interrupt();
        run.minutes(1);
        room.daylight = 500;

        run.minutes(20);

        assertThat(run.agreed()).startsWith(before[0], before[1]).isNotEqualTo(before);
        assertThat(run.course.status().away()).containsExactly(0);
        assertThat(run.findings).containsExactly("UNMODELLED [1]");

        run.present.set(0);
        run.blind.clear();
        run.interrupt();
        assertThat(run.minutes(5).share()).isGreaterThan(0.95);
        assertThat(run.findings).hasSize(1);
    }

    @Test
    void aNodeThatMissedTheCalibrationIsTakenInLater() {
        Rehearsal run = new Rehearsal(new Desks(4, 8), 8);
        run.present.clear(3);
        run.interrupt();
        assertThat(run.calibrated().agreed()[3]).isEqualTo(Cue.SAFE);

        run.present.set(3);
        run.interrupt();

        assertThat(run.minutes(20).share()).isGreaterThan(0.95);
    }

    @Test
    void aFleetWithoutReadingsAgreesOnNothingAndDoesNotFlickerForEver() {
        Rehearsal run = new Rehearsal(new Desks(3, 9), 9);
        run.blind.set(0, 3);

        run.minutes(10).forget().minutes(120);

        assertThat(run.course.status().agreed()).isNull();
        assertThat(run.course.status().unmodelled()).containsExactly(0, 1, 2);
        assertThat(run.moves).containsOnly(0);
        assertThat(run.held).containsOnly(0);

        run.blind.clear();
        assertThat(run.until(() -> run.course.status().agreed() != null)).isLessThan(Duration.ofMinutes(5));
    }

    @Test
    void noReadingCountsThatWasNotVouchedFor() {
        assertThat(modelAfterBreaks(1e6)).isNotEmpty().isEqualTo(modelAfterBreaks(0));
    }

    /** Breaks play off every so often, after two rounds whose readings were off by so much. */
    private static byte[] modelAfterBreaks(double error) {
        Desks room = new Desks(3, 10);
        Rehearsal run = new Rehearsal(room, 10);
        for (int round = 1; round <= 1_000; round++) {
            room.zero = round % 23 >= 21 ? error : 0;
            if (round % 23 == 0) {
                run.interrupt();
            }
            run.round();
        }
        return run.learners[0].save();
    }
}
