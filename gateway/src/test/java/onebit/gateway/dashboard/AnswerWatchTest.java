package onebit.gateway.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import onebit.internal.learn.track.Activity;
import onebit.internal.learn.track.TrackStatus;
import onebit.internal.protocol.GaugeProgress;
import onebit.internal.protocol.GaugeProgress.State;
import onebit.internal.protocol.TrackView;
import onebit.internal.watch.AnswerWelfare;
import onebit.internal.watch.Findings;
import onebit.internal.watch.TrackedFleet;
import onebit.internal.watch.TrialFacts;
import onebit.learn.Ending;
import onebit.protocol.Message;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;
import org.junit.jupiter.api.Test;

/** Which telemetry makes a figure of welfare, and what is said of it. Each node's weight is 2. */
class AnswerWatchTest {
    private static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");
    private static final TrialView PLAYING = Views.exploring(5);
    private static final TrialView ENDED = new TrialView(
            Views.CHARTER,
            Phase.ENDED,
            null,
            9,
            1,
            0,
            Ending.FINISHED,
            Duration.ZERO,
            0,
            0,
            Views.CHARTER.nodes().stream()
                    .map(id ->
                            new TrialView.Node(id, true, false, Duration.ZERO, "", null, new Message.Done(7, 1, "on")))
                    .toList());

    private final AnswerWatch watch = new AnswerWatch(2, Map.of());
    private final Map<String, String> journal = new HashMap<>();

    @Test
    void onlyReadingsOfTheWholeFleetMakeTheMean() {
        gauge("safe", 0, 0.1, 0.1, 0.1);
        gauge("answer", 1, 0.5, 0.7);
        watch.heard(0, message(-1, 1, 9, "answer", 2), false, NOON);

        AnswerWelfare stored = end(State.VOUCHED, NOON);

        assertThat(stored.answer().welfare()).isCloseTo(2.4, within(1e-9));
        assertThat(stored.answer().basis()).isEqualTo("mean of 2 readings from 2 to 2.8");
        assertThat(stored.note()).isEqualTo("The answer is 2 better than the safe setting.");
        assertThat(stored.doubtful()).isFalse();
    }

    @Test
    void readingsThatNobodyVouchedForMakeNoFigure() {
        gauge("safe", 0, 0.1);
        gauge("answer", 1, 0.5, 0.5, 0.5);

        AnswerWelfare stored = end(State.GIVEN_UP, NOON);

        assertThat(stored.answer()).isNull();
        assertThat(stored.note()).contains("broken off", "A new trial");
    }

    @Test
    void aWorseAnswerIsCalledWorseAndFiguresFarApartSaySo() {
        gauge("safe", 0, 0.5);
        gauge("answer", 1, 0.25);

        AnswerWelfare stored = end(State.VOUCHED, NOON.plus(Duration.ofHours(3)));

        assertThat(stored.note()).contains("1 worse than the safe setting", "3 hours apart");
        assertThat(stored.doubtful()).isTrue();
    }

    @Test
    void aGainWithinTheScatterIsInDoubt() {
        gauge("safe", 0, 0.1, 0.5);
        gauge("answer", 1, 0.3, 0.4);

        assertThat(end(State.VOUCHED, NOON).note()).endsWith("within the scatter of the readings.");
    }

    @Test
    void theAgreedSettingsFigureTakesNoProbeAndGoesWithItsSettingWithANodeAndWithAge() {
        List<Integer> agreed = List.of(1, 1);
        track(agreed, List.of(), NOON);
        round(1, 1, 1, 0.5);
        round(2, 1, 0, 0.1);
        assertThat(watch.facts().answer(agreed).welfare()).isEqualTo(2);
        assertThat(watch.facts().answer(List.of(1, 0))).isNull();
        assertThat(watch.facts().name(1, 0)).isEqualTo("level 0");

        track(agreed, List.of(1), NOON);
        assertThat(watch.facts().answer(agreed)).isNull();

        track(agreed, List.of(), NOON);
        round(3, 1, 1, 0.25);
        assertThat(watch.facts().answer(agreed).welfare()).isEqualTo(1);
        track(agreed, List.of(), NOON.plus(Duration.ofHours(1)));
        assertThat(watch.facts().answer(agreed)).isNull();
    }

    private void track(List<Integer> agreed, List<Integer> away, Instant now) {
        TrackStatus status =
                new TrackStatus(Activity.WATCHING, agreed, away, List.of(), List.of(), List.of(), false, 0);
        watch.saw(
                PLAYING,
                new TrackedFleet(new TrackView(status, List.of()), Views.CHARTER.nodes()),
                GaugeProgress.NONE,
                null,
                now);
    }

    private void round(long round, int first, int second, double utility) {
        watch.heard(0, message(round, first, utility, "", -1), true, NOON);
        watch.heard(1, message(round, second, utility, "", -1), true, NOON);
    }

    private void gauge(String setting, int action, double... utilities) {
        for (int seat = 0; seat < 2; seat++) {
            int own = seat;
            IntStream.range(0, utilities.length)
                    .forEach(
                            step -> watch.heard(own, message(-1, action, utilities[step], setting, step), false, NOON));
        }
    }

    /** Ends the trial, and returns the figures as they are read back from the journal. */
    private AnswerWelfare end(State answer, Instant at) {
        watch.saw(PLAYING, null, new GaugeProgress(State.VOUCHED, State.NOT_BEGUN), null, NOON);
        watch.saw(ENDED, null, new GaugeProgress(State.VOUCHED, answer), null, at);
        watch.facts().drain(journal::put);
        return AnswerWelfare.of(ENDED, Findings.NONE, new TrialFacts(journal));
    }

    private static Telemetry message(long round, int action, double utility, String gauge, int step) {
        return new Telemetry(new Sample(round, "level " + action, 0, utility, 2), action, gauge, step);
    }
}
