package onebit.internal.learn.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import onebit.learn.Profile;
import onebit.learn.Setup;
import org.junit.jupiter.api.Test;

/** The bytes that other releases read: cues, models and accords. The literals are fixtures, and must never change. */
class TrackFormatsTest {
    private static final int[] SHAPE = {3, 3, 3};

    private static final String CUE =
            "02 0d 03 00000000 00000000000003e8 00000007 00000000 010003 0202 00 050201 3f000000 be800000 00000000";
    private static final String MODEL =
            "01 00008002 0001 00 01 4059000000000000 4049000000000000 4000000000000000 4008000000000000"
                    + " 4024000000000000 4034000000000000 c014000000000000 0000000000000000";
    private static final String ACCORD =
            "01 0003 00000708 00 3ff8000000000000 000000000000002a 00000002 0301 0103 0000";

    private static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    @Test
    void theCodesOfKindsTopicsBlendsAndTermsStayAsTheyAre() {
        assertThat(Arrays.toString(Cue.Kind.values())).startsWith("[MOVE, READ, THINK");
        assertThat(Arrays.toString(Topic.values()))
                .startsWith(
                        "[PASS, WATCH, MARK, RUNG, LAGGED, PROBE, FIT, WANTS_PROBES, ADOPT, POOR, MODELLED, READING,"
                                + " UNDER, GAIN, PLAIN_GAIN, TRY, MEASURED_GAIN, MEASURED_PLAIN_GAIN, SURPRISED, JUMPED, EXPLAINS,"
                                + " REPROBE, REFIT, FEELS");
        assertThat(Arrays.toString(Blend.values())).startsWith("[PLAIN, POWER, INVERSE_POWER");
        assertThat(Arrays.toString(Terms.values())).startsWith("[NONE, STEPS, SHARED, EACH, EACH_BY_OWN");
    }

    @Test
    void aCueOfTheFirstReleaseIsReadAndWrittenAlike() {
        Cue cue = CueFormat.read(bytes(CUE), SHAPE);

        assertThat(cue.kind()).isEqualTo(Cue.Kind.THINK);
        assertThat(cue.timeMillis).isEqualTo(1_000);
        assertThat(cue.agreed).containsExactly(0, Cue.SAFE, 2);
        assertThat(cue.held).containsExactly(0, 1, 2);
        assertThat(cue.query.topic).isEqualTo(Topic.GAIN);
        assertThat(cue.query.stamp).isEqualTo(7);
        assertThat(cue.query.reference).containsExactly(0, 1, 2);
        assertThat(cue.query.candidate).containsExactly(1, 1, 0);
        assertThat(cue.query.cuts).containsExactly(0.5f, -0.25f, 0);
        assertThat(cue.toBytes()).isEqualTo(bytes(CUE));
    }

    @Test
    void aModelOfTheFirstReleaseOpensForItsOwnSeatAlone() {
        ReadingModel model = ReadingModel.fromBytes(bytes(MODEL), SHAPE, 1);

        assertThat(model.predict(new int[] {2, 1, 2})).isCloseTo(100 + 2 * 10 + 20 - 2 * 5, within(1e-12));
        assertThat(model.accuracy.error).isEqualTo(3);
        assertThat(model.toBytes(SHAPE)).isEqualTo(bytes(MODEL));
        assertThat(ReadingModel.fromBytes(bytes(MODEL), SHAPE, 0)).isNull();
        assertThat(ReadingModel.fromBytes(bytes(MODEL), new int[] {3, 3, 4}, 1)).isNull();
        assertThat(ReadingModel.fromBytes(Arrays.copyOf(bytes(MODEL), 50), SHAPE, 1))
                .isNull();
    }

    @Test
    void anAccordOfTheFirstReleaseOpensForItsOwnFleetAlone() {
        Accord accord = Accord.fromBytes(bytes(ACCORD), SHAPE);

        assertThat(accord.agreed).containsExactly(2, 0, Cue.SAFE);
        assertThat(accord.measured.stream()).containsExactly(0, 1);
        assertThat(accord.inert.stream()).containsExactly(1);
        assertThat(accord.holdMillis).isEqualTo(1_800);
        assertThat(accord.moves).isEqualTo(42);
        assertThat(accord.toBytes()).isEqualTo(bytes(ACCORD));
        assertThatIllegalArgumentException().isThrownBy(() -> Accord.fromBytes(bytes(ACCORD), new int[] {2, 3, 3}));
        assertThatIllegalArgumentException().isThrownBy(() -> Accord.fromBytes(bytes(ACCORD), new int[] {3, 3, 3, 3}));
    }

    @Test
    void aGarbledCueIsRefusedOrAnsweredAndNeverThrowsInANode() {
        Rehearsal run = new Rehearsal(new Desks(3, 0), 0);
        List<byte[]> cues = new ArrayList<>();
        run.onCue = cue -> cues.add(cue.toBytes());
        run.calibrated();
        SplittableRandom random = new SplittableRandom(0);
        int refused = 0;

        for (int i = 0; i < 20_000; i++) {
            byte[] garbled = cues.get(random.nextInt(random.nextBoolean() ? 200 : cues.size()))
                    .clone();
            garbled[random.nextBoolean() ? 1 : random.nextInt(garbled.length)] = (byte) random.nextInt(-1, 25);
            Cue cue;
            try {
                cue = Cue.fromBytes(garbled, run.setup);
            } catch (IllegalArgumentException e) {
                refused++;
                continue;
            }
            run.learners[i / 7_000].answer(cue, random.nextInt(20) == 0 ? Double.NaN : random.nextGaussian());
        }

        assertThat(refused).isBetween(2_000, 18_000);
    }

    @Test
    void aFleetPastTheLimitsIsRefusedInWords() {
        Setup some = new Rehearsal(new Desks(1, 0), 0).setup;
        Setup crowd = new Setup(
                some.settings(), 0, Collections.nCopies(1_001, some.profiles().get(0)));
        Setup fine = new Setup(some.settings(), 0, List.of(new Profile(256, 1, false, false, 0)));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> new TrackCourse(crowd, null, TrackListener.NONE))
                .withMessage("track takes at most 1000 agents, not 1001");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new TrackCourse(fine, null, TrackListener.NONE))
                .withMessage("track takes at most 255 actions for an agent, not 256");
    }
}
