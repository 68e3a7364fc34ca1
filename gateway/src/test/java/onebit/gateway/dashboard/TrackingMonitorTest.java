package onebit.gateway.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import onebit.gateway.TrackViews;
import onebit.internal.protocol.TrackView;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the status and the metrics say of a world that moves. */
class TrackingMonitorTest {
    private final Monitor monitor = new Monitor(new Fleet("office"), false);

    @Test
    void theStatusHasTheSettingEachMoveAndWhoIsInTrouble() {
        show(TrackViews.troubled());

        assertThat(monitor.status().get("track")).isEqualTo(JsonParser.parseString("""
                {activity: watching, models_poor: true, agreed: [2, 1, null], moves: 3,
                 away: [window], inert: [door], unmodelled: [], under_threshold: [door],
                 changes: [
                  {number: 0, time: '1970-01-01T00:00:00Z', expected_gain: null,
                   moves: [{node: desk, from: null, to: 1, from_name: null, to_name: null},
                           {node: door, from: null, to: 1, from_name: null, to_name: null}]},
                  {number: 1, time: '1970-01-01T00:01:00Z', expected_gain: 0.25,
                   moves: [{node: desk, from: 1, to: 2, from_name: null, to_name: full}]}]}
                """));
    }

    @Test
    void aTerminalIsToldTheSameAndNoNameOfAnActionThatIsNoLongerAgreed() {
        show(TrackViews.troubled());

        assertThat(Status.text(monitor.status()).lines())
                .containsExactly(
                        "watching: Holding the agreed setting, and reading. It goes on without window.",
                        "track, 1000000000 rounds (0 void)",
                        "no model predicts well, so it searches by real moves",
                        "away: window",
                        "seems dead: door",
                        "under threshold: door",
                        "moves: 3; the last at 1970-01-01T00:01:00Z, of desk, for an expected gain of 0.25",
                        "  desk    present  full",
                        "  door    present  action 1",
                        "  window  present");
    }

    @Test
    void aSimulationWhoseTimeIsUpSaysSoAndTakesNoOrders() {
        show(TrackViews.troubled());
        assertThat(monitor.page().getAsJsonArray("orders")).isNotEmpty();

        monitor.runEnded((key, value) -> {});

        assertThat(monitor.status().get("summary").getAsString()).isEqualTo("The simulated time is up.");
        assertThat(monitor.page().getAsJsonArray("orders")).isEmpty();
    }

    @Test
    void theMetricsFollowTheFleetAndHaveNoProgress() {
        show(TrackViews.calibrating());
        assertThat(metrics())
                .contains("onebit_activity{activity=\"calibrating\",fleet=\"office\"} 1.0")
                .noneMatch(line -> line.contains("last_move") || line.contains("agreed_action"));

        show(TrackViews.troubled());
        assertThat(metrics())
                .contains(
                        "onebit_activity{activity=\"calibrating\",fleet=\"office\"} 0.0",
                        "onebit_activity{activity=\"watching\",fleet=\"office\"} 1.0",
                        "onebit_models_poor{fleet=\"office\"} 1.0",
                        "onebit_moves_total{fleet=\"office\"} 3.0",
                        "onebit_last_move_timestamp_seconds{fleet=\"office\"} 60.0",
                        "onebit_last_move_expected_gain{fleet=\"office\"} 0.25",
                        "onebit_node_agreed_action{fleet=\"office\",node=\"desk\"} 2.0",
                        "onebit_node_away{fleet=\"office\",node=\"window\"} 1.0",
                        "onebit_node_inert{fleet=\"office\",node=\"door\"} 1.0",
                        "onebit_node_unmodelled{fleet=\"office\",node=\"door\"} 0.0",
                        "onebit_node_under_threshold{fleet=\"office\",node=\"door\"} 1.0")
                .noneMatch(line -> line.matches("onebit_(progress|time_left|node_committed).*"));
    }

    @Test
    void theWelfareIsOfTheNodesThatAreThere() {
        show(TrackViews.calibrating());
        List.of("desk", "door", "window").forEach(id -> monitor.sampled(id, new Sample(3, "on", 0, 1, 1)));
        assertThat(monitor.status().get("welfare").getAsDouble()).isEqualTo(3);

        show(TrackViews.troubled());
        assertThat(monitor.status().get("welfare").isJsonNull()).isTrue();
        assertThat(monitor.status()
                        .getAsJsonArray("nodes")
                        .get(2)
                        .getAsJsonObject()
                        .has("telemetry"))
                .isFalse();
        List.of("desk", "door").forEach(id -> monitor.sampled(id, new Sample(4000, "on", 0, 1, 1)));
        show(TrackViews.troubled());
        assertThat(monitor.status().get("welfare").getAsDouble()).isEqualTo(2);
        assertThat(monitor.page().get("welfare_nodes").getAsInt()).isEqualTo(2);
    }

    @Test
    void afterAYearTheWelfareLineIsOfTheLastDayAndAHalf() {
        WelfareHistory history = new WelfareHistory(1, true);
        long began = System.nanoTime();
        for (long minute = 0; minute < 525_600; minute += 5) {
            history.add(
                    0,
                    new Sample(1000 * minute, "on", 0, 1, 1),
                    began + Duration.ofMinutes(minute).toNanos());
        }

        JsonArray spans = history.json();
        long seconds = spans.get(spans.size() - 1).getAsJsonArray().get(0).getAsLong()
                - spans.get(0).getAsJsonArray().get(0).getAsLong();
        assertThat(spans).hasSizeBetween(WelfareHistory.MAX_SPANS - 2, WelfareHistory.MAX_SPANS);
        assertThat(Duration.ofSeconds(seconds)).isBetween(Duration.ofHours(33), Duration.ofHours(35));
    }

    @Test
    void theJournalGetsTheMeanWelfareOfEveryTwoMinutes() {
        WelfareHistory history = new WelfareHistory(1, true);
        long began = System.nanoTime();
        List<Double> recorded = new ArrayList<>();
        for (long second = 1; second <= 3630; second++) {
            history.add(
                    0,
                    new Sample(50 * second, "on", 0, (double) (second % 2), 1),
                    began + Duration.ofSeconds(second).toNanos());
            history.drain(0, (round, welfare) -> recorded.add(welfare));
        }

        assertThat(recorded).hasSize(30).allSatisfy(mean -> assertThat(mean).isBetween(0.49, 0.51));
    }

    @Test
    void aNodeThatTheFleetBeganWithoutIsAway() {
        monitor.awaits(List.of(new NodeId("cellar")));
        show(TrackViews.calibrating());

        assertThat(monitor.status().get("summary").getAsString()).endsWith("It goes on without cellar.");
        assertThat(metrics()).contains("onebit_node_away{fleet=\"office\",node=\"cellar\"} 1.0");
    }

    @ParameterizedTest
    @CsvSource({
        "FINISHED, true, The world was steady",
        "FINISHED, false, The world moved",
        "NOTHING_FEASIBLE, false, The world moved",
        "FINISHED, , Whether the world held still",
        ", false, The world moved",
        ", , ",
        "ABORTED, , "
    })
    void aOneShotTrialSaysWhetherItsWorldMovedOnceThatIsDue(Ending ending, Boolean steady, String words) {
        monitor.checked(steady, 91);
        monitor.saw(TrackViews.trial(Algorithm.RACE, ending), (round, welfare) -> {});

        JsonObject status = monitor.status();
        assertThat(status.get("steady")).hasToString(String.valueOf(steady));
        assertThat(Status.text(status).lines().filter(line -> line.contains("world")))
                .hasSize(words == null ? 0 : 1)
                .allMatch(line -> line.startsWith(words));
        assertThat(metrics()).contains("onebit_check_rounds{fleet=\"office\"} 91.0");
        assertThat(metrics().stream().filter(line -> line.startsWith("onebit_steady")))
                .isEqualTo(
                        steady == null
                                ? List.of()
                                : List.of("onebit_steady{fleet=\"office\"} " + (steady ? 1.0 : 0.0)));
    }

    @Test
    void theNextTrialInheritsNoFinding() {
        show(TrackViews.troubled());
        monitor.checked(false, 91);
        monitor.saw(TrackViews.trial(Algorithm.RACE, null), (round, welfare) -> {});
        assertThat(monitor.status().get("track").isJsonNull()).isTrue();

        monitor.saw(TrackViews.trial(Algorithm.CLIMB, null), (round, welfare) -> {});
        assertThat(monitor.status().get("steady").isJsonNull()).isTrue();
    }

    @Test
    void theReadingsOfTheLastLookAreNotShownAsThoseOfTheAnswer() {
        monitor.saw(TrackViews.trial(Algorithm.RACE, null), (round, welfare) -> {});
        monitor.sampled("desk", new Sample(-1, "half", 300, 1, 1));
        monitor.saw(TrackViews.trial(Algorithm.RACE, Ending.FINISHED), (round, welfare) -> {});

        assertThat(monitor.status().toString()).doesNotContain("half");
    }

    private void show(TrackView track) {
        monitor.tracked(track);
        monitor.saw(TrackViews.trial(Algorithm.TRACK, null), (round, welfare) -> {});
    }

    private List<String> metrics() {
        return PrometheusMetrics.of(monitor.status()).body().lines().toList();
    }
}
