package onebit.internal.forecast;

import static onebit.internal.forecast.LearnerRequestTest.fleet;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Profile;
import onebit.learn.Settings;
import org.junit.jupiter.api.Test;

class AdviceTest {
    private static final Settings PAPER = new Settings(Algorithm.SBC_PE, 1000, 0.05);
    private static final List<Profile> STRICT = Collections.nCopies(3, new Profile(3, 1, false, true, 0));
    private static final List<String> NAMES = List.of("desk", "sofa", "door");

    private static PostMortem after(Settings settings) {
        return new PostMortem(LearnerRequest.of(settings), settings, STRICT, RoundPace.HARDWARE, Wording.FILE);
    }

    private static String nothingEndorsed(long... ones) {
        return after(PAPER).fromBits(Ending.NOTHING_ENDORSED, NAMES, ones, 1000).orElseThrow();
    }

    @Test
    void aHopelessTrialIsToldItsTimeAndWhatToPasteInstead() {
        assertThat(TrialAdvice.before(PAPER, fleet(6, 3, 0), RoundPace.HARDWARE, Wording.FILE)
                        .orElseThrow())
                .contains("unlikely to end in an answer", "1000 rounds, about 3.7 min", "learner = \"auto\"");
        assertThat(TrialAdvice.before(PAPER, fleet(6, 3, 0), RoundPace.HARDWARE, Wording.OPTIONS)
                        .orElseThrow())
                .contains("--learner auto instead, without --rounds and --epsilon");
    }

    @Test
    void anyLearnerIsVeryLongOnceItsNodesAreSlowEnough() {
        RoundPace slow = RoundPace.HARDWARE.waiting(Duration.ofMinutes(20));
        for (Settings settings : List.of(
                PAPER,
                new Settings(Algorithm.RACE, Settings.UNLIMITED, 0),
                new Settings(Algorithm.CLIMB, Settings.UNLIMITED, 0))) {
            assertThat(TrialAdvice.before(settings, fleet(3, 3, 0), RoundPace.HARDWARE, Wording.FILE))
                    .isEmpty();
            assertThat(TrialAdvice.before(settings, fleet(3, 3, 0), slow, Wording.FILE)
                            .orElseThrow())
                    .contains("takes very long", "20 min with a move");
        }
    }

    @Test
    void trackAndALongTimeThatAutoWasAllowedGetNoWarning() {
        LearnerRequest week = LearnerRequest.auto(Duration.ofDays(7));
        Settings chosen = week.resolve(fleet(50, 3, 0), RoundPace.HARDWARE).settings();
        Settings track = new Settings(Algorithm.TRACK, Settings.UNLIMITED, 0);

        assertThat(TrialAdvice.before(week, chosen, fleet(50, 3, 0), RoundPace.HARDWARE, Wording.FILE))
                .isEmpty();
        assertThat(TrialAdvice.before(track, fleet(50, 3, 0), RoundPace.HARDWARE, Wording.FILE))
                .isEmpty();
    }

    @Test
    void aNodeThatNeverSaidOneIsNamedAndTheLearnerIsNotBlamed() {
        assertThat(nothingEndorsed(200, 0, 150))
                .contains("thresholds are the cause", "sofa never")
                .doesNotContain("desk", "auto");
    }

    @Test
    void aFewSilentRoundsDoNotShowThatAThresholdIsOutOfReach() {
        assertThat(after(PAPER)
                        .fromBits(Ending.NOTHING_ENDORSED, NAMES, new long[] {3, 0, 2}, 20)
                        .orElseThrow())
                .doesNotContain("thresholds are the cause");
    }

    @Test
    void rareOnesBlameTheRoundsAndCommonOnesThatNeverMeetBlameTheThresholds() {
        assertThat(nothingEndorsed(60, 60, 60)).contains("too few rounds", "one round in 4529", "learner = \"auto\"");
        assertThat(nothingEndorsed(400, 400, 400)).contains("cannot be met together");
    }

    @Test
    void aSearchThatFoundNothingFeasibleNamesTheThresholds() {
        PostMortem race = after(new Settings(Algorithm.RACE, Settings.UNLIMITED, 0));
        PostMortem climb = after(new Settings(Algorithm.CLIMB, 20, 0));

        assertThat(race.fromSetup(Ending.NOTHING_FEASIBLE).orElseThrow())
                .contains("thresholds are the cause")
                .doesNotContain("auto");
        assertThat(climb.fromSetup(Ending.NONE_FOUND).orElseThrow())
                .contains("met every threshold", "time_allowed = \"1h\"", "race tries every joint action");
        assertThat(List.of(climb.fromSetup(Ending.FINISHED), climb.fromSetup(Ending.ABORTED)))
                .containsOnly(Optional.empty());
    }
}
