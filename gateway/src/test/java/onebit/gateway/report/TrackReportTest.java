package onebit.gateway.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import onebit.config.BadInputException;
import onebit.gateway.TrackViews;
import onebit.gateway.dashboard.Status;
import onebit.gateway.journal.Journal;
import onebit.gateway.journal.MemoryStorage;
import onebit.internal.learn.track.Cue;
import onebit.internal.learn.track.Curve;
import onebit.internal.learn.track.TrackCourse;
import onebit.internal.learn.track.TrackLearner;
import onebit.internal.learn.track.TrackListener;
import onebit.internal.protocol.CheckOutcome;
import onebit.internal.protocol.TrackStanding;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Preferences;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Charter;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the report, and the status of a stopped gateway, read in a journal about a world that moves. */
class TrackReportTest {
    private static final Preferences WANTS = new Preferences(3, 1, Double.NEGATIVE_INFINITY, 0, 1, Double.NaN);

    @TempDir
    Path folder;

    private final MemoryStorage storage = new MemoryStorage();
    private long millis;
    private final Journal journal = new Journal(storage, () -> millis);

    @Test
    void aTrackingTrialShowsItsSettingItsMovesItsWelfareAndWhoIsAway() throws IOException {
        Setup setup = begin(Algorithm.TRACK, List.of(new NodeId("cellar")));
        TrackCourse course = playedToItsFirstAgreement(setup);
        List<Integer> agreed = course.status().agreed();
        journal.stand(new TrackStanding(
                course.save(),
                1,
                5000,
                2,
                false,
                List.of(2),
                TrackViews.troubled().latest().subList(1, 2)));
        for (int hour = 1; hour <= 3; hour++) {
            millis += 3_600_000;
            journal.welfare(5000L * hour, hour);
        }

        Document page = report();
        assertThat(page.select("summary .pill").text()).isEqualTo("tracking");
        assertThat(page.select("progress, .worth, .warning")).isEmpty();
        assertThat(page.select(".verdict").text()).contains("not measured", "telemetry = true");
        assertThat(page.select(".setting tbody tr").eachText())
                .containsExactly(
                        "desk action " + agreed.get(0),
                        "door action " + agreed.get(1),
                        "window action " + agreed.get(2) + " away",
                        "cellar none away");
        assertThat(page.select(".changes td").eachText())
                .containsExactly("1970-01-01 00:01:00 UTC", "desk action 1 → action 2", "+0.25");
        assertThat(page.select("p.muted").text()).endsWith("left out: 1.");
        assertThat(page.select("figure h3").eachText()).containsExactly("Welfare, probes included");

        JsonObject json = json();
        assertThat(json.getAsJsonObject("track").get("away")).hasToString("[\"window\",\"cellar\"]");
        assertThat(json.get("ones").isJsonNull()).isTrue();
        assertThat(json.getAsJsonArray("welfare").get(2))
                .isEqualTo(JsonParser.parseString("{round: 15000, seconds: 10800, welfare: 3}"));
        assertThat(Files.readAllLines(folder.resolve("nodes.csv"))).contains("1,\"desk\",5000,," + agreed.get(0) + ",");
        assertThat(Status.stopped(file()).get("track")).isEqualTo(json.get("track"));
    }

    @Test
    void aTrackingTrialThatCannotBeReadIsRefusedByTheJournalsName() {
        begin(Algorithm.TRACK, List.of());
        journal.stand(new TrackStanding(new byte[] {99}, 1, 0, 0, false, List.of(), List.of()));

        assertThatThrownBy(this::report)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("trial.journal: cannot read");
        assertThatThrownBy(() -> Status.stopped(file())).isInstanceOf(BadInputException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "true, The world was steady, good",
        "false, The world moved, warn",
        ", Whether the world held still, good"
    })
    void aOneShotTrialSaysWhetherItsWorldMoved(Boolean steady, String words, String tone) throws IOException {
        begin(Algorithm.RACE, List.of());
        journal.checked(new CheckOutcome(steady, 91));
        journal.end(Ending.FINISHED);

        Document page = report();
        assertThat(page.select(".verdict").text()).startsWith(words);
        assertThat(page.select("summary .pill").hasClass(tone)).isTrue();
        assertThat(page.select(".tiles div").eachText()).contains("Check rounds 91");
        assertThat(json().get("steady")).hasToString(String.valueOf(steady));
        assertThat(Status.text(Status.stopped(file()))).contains(words);
    }

    private Setup begin(Algorithm algorithm, List<NodeId> missing) {
        Settings settings = new Settings(algorithm, Settings.UNLIMITED, 0);
        Setup setup = new Setup(settings, 1, Collections.nCopies(3, WANTS.profile()));
        journal.begin(new Charter(1, TrackViews.IDS, settings, 1), missing, Instant.EPOCH);
        journal.setUp(setup, List.of(0, 0, 0));
        return setup;
    }

    private static TrackCourse playedToItsFirstAgreement(Setup setup) {
        TrackCourse course = new TrackCourse(setup, null, TrackListener.NONE);
        List<TrackLearner> learners = IntStream.range(0, 3)
                .mapToObj(seat -> new TrackLearner(setup, seat, WANTS, Curve.IDENTITY, null))
                .toList();
        for (long round = 0; round < 100_000 && course.status().agreed() == null; round++) {
            Cue cue = course.next(100 * round, true);
            BitSet bits = new BitSet();
            for (int seat = 0; seat < 3; seat++) {
                double reading = cue.kind() == Cue.Kind.THINK ? Double.NaN : 0.1 + 0.4 * Math.max(0, cue.held(seat));
                bits.set(seat, learners.get(seat).answer(cue, reading));
            }
            course.hear(bits);
        }
        return course;
    }

    private Path file() throws IOException {
        return Files.write(folder.resolve("trial.journal"), storage.toBytes());
    }

    private Document report() throws IOException {
        return Jsoup.parse(Report.write(file(), folder).get(0));
    }

    private JsonObject json() throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve("report.json")))
                .getAsJsonObject()
                .getAsJsonArray("trials")
                .get(0)
                .getAsJsonObject();
    }
}
