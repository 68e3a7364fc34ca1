package onebit.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import onebit.learn.Algorithm;
import onebit.learn.Course;
import onebit.learn.Profile;
import onebit.learn.Settings;
import onebit.learn.Setup;
import org.junit.jupiter.api.Test;

class LearnerRequestTest {
    private static final LearnerRequest HOUR = LearnerRequest.auto(Duration.ofHours(1));

    static List<Profile> fleet(int nodes, int actions, double noise) {
        return Collections.nCopies(nodes, new Profile(actions, 1, false, false, noise));
    }

    private static Algorithm chosen(List<Profile> fleet, RoundPace pace) {
        return HOUR.resolve(fleet, pace).settings().algorithm();
    }

    private static Resolution among(List<Profile> fleet, Algorithm... runnable) {
        return HOUR.resolve(fleet, RoundPace.HARDWARE, Set.of(runnable)::contains);
    }

    @Test
    void aNamedLearnerPlaysAsItWasTyped() {
        Settings typed = new Settings(Algorithm.RACE, 5, 0);

        assertThat(LearnerRequest.of(typed).resolve(fleet(40, 3, 0), RoundPace.HARDWARE))
                .isEqualTo(new Resolution(typed, null));
    }

    @Test
    void autoRacesUntilTheFleetItsNoiseOrItsSettleTimeMakesThatTooLong() {
        assertThat(chosen(fleet(13, 2, 0), RoundPace.HARDWARE)).isEqualTo(Algorithm.RACE);
        assertThat(chosen(fleet(14, 2, 0), RoundPace.HARDWARE)).isEqualTo(Algorithm.CLIMB);
        assertThat(chosen(fleet(13, 2, 0.1), RoundPace.HARDWARE)).isEqualTo(Algorithm.CLIMB);
        assertThat(chosen(fleet(6, 3, Double.NaN), RoundPace.HARDWARE.waiting(Duration.ofSeconds(3))))
                .isEqualTo(Algorithm.RACE);
        assertThat(chosen(fleet(6, 3, Double.NaN), RoundPace.HARDWARE.waiting(Duration.ofSeconds(5))))
                .isEqualTo(Algorithm.CLIMB);
    }

    @Test
    void eitherLearnersBudgetFillsTheTimeWithTheCheckAndNoMore() {
        for (int nodes : new int[] {3, 30, 10_000}) {
            long rounds = HOUR.resolve(fleet(nodes, 3, Double.NaN), RoundPace.HARDWARE)
                    .settings()
                    .rounds();

            assertThat(1.1 * (double) rounds + 110).isCloseTo(18_000, within(2.0));
        }
    }

    @Test
    void nodesThatCannotCheckForAMovedWorldGiveAllTheTimeToTheLearner() {
        Lineup old = new Lineup(fleet(30, 3, Double.NaN), Duration.ZERO, Set.of(Algorithm.CLIMB), false);

        assertThat(HOUR.resolve(old.profiles(), old.pace()).settings().rounds()).isBetween(17_999L, 18_000L);
    }

    @Test
    void theShortestAndLongestTimesStillGiveABudgetThatCanBePlayed() {
        Resolution hurried = LearnerRequest.auto(Duration.ofSeconds(1))
                .resolve(fleet(3, 3, 1), RoundPace.HARDWARE.waiting(Duration.ofHours(1)));
        Resolution patient = LearnerRequest.auto(Duration.ofDays(36_500)).resolve(fleet(99, 3, 0), RoundPace.HARDWARE);

        assertThat(hurried.settings().rounds()).isOne();
        assertThat(hurried.reason()).contains("too short for a good answer");
        assertThat(LearnerRequest.auto(Duration.ofMinutes(1))
                        .resolve(fleet(30, 3, 0), RoundPace.HARDWARE)
                        .reason())
                .contains("allow more time");
        assertThat(patient.settings().rounds()).isEqualTo(Integer.MAX_VALUE);
    }

    @Test
    void autoAvoidsALearnerThatSomeNodeCannotRun() {
        assertThat(among(fleet(3, 3, 0), Algorithm.CLIMB, Algorithm.SBC_PE).reason())
                .startsWith("auto chose climb, since not every node can run race");
        assertThat(among(fleet(30, 3, 0), Algorithm.RACE).settings().algorithm())
                .isEqualTo(Algorithm.RACE);
        assertThat(among(fleet(3, 3, 0), Algorithm.SBC_PE, Algorithm.SBC_PE_JOINT)
                        .settings()
                        .algorithm())
                .isEqualTo(Algorithm.SBC_PE_JOINT);
        assertThat(among(fleet(30, 3, 0), Algorithm.SBC_PE, Algorithm.SBC_PE_JOINT)
                        .settings()
                        .algorithm())
                .isEqualTo(Algorithm.SBC_PE);
        assertThatThrownBy(() -> among(fleet(3, 3, 0), Algorithm.TRACK)).hasMessageContaining("no learner");
    }

    @Test
    void aLargerFleetOfOldNodesGetsALargerEpsilonAndInTheEndAWarning() {
        Settings few = among(fleet(3, 3, 0), Algorithm.SBC_PE).settings();
        Settings many = among(fleet(40, 3, 0), Algorithm.SBC_PE).settings();

        assertThat(few.epsilon()).isLessThan(many.epsilon());
        assertThat(TrialAdvice.before(HOUR, few, fleet(3, 3, 0), RoundPace.HARDWARE, Wording.FILE))
                .isEmpty();
        assertThat(TrialAdvice.before(HOUR, many, fleet(40, 3, 0), RoundPace.HARDWARE, Wording.FILE))
                .hasValueSatisfying(text -> assertThat(text).contains("upgrade").doesNotContain("auto"));
    }

    @Test
    void theEstimateKnowsTheBudgetThatClimbGivesItself() {
        for (List<Profile> fleet : List.of(fleet(1, 2, 0), fleet(12, 3, 0), fleet(2, 99, 0), fleet(300, 2, 0))) {
            Setup setup = new Setup(new Settings(Algorithm.CLIMB, Settings.UNLIMITED, 0), 0, fleet);
            Course course = setup.start();
            course.advance(setup.newResult());

            assertThat(TrialTime.usualClimbRounds(fleet)).isEqualTo(Math.round(1 / course.progress()));
        }
    }
}
