package onebit.sim.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import onebit.sim.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The answer's welfare and the safe setting's, from the nodes or the world to the journal, the status and the report. */
class AnswerWelfareTest {
    @TempDir
    Path folder;

    @Test
    void aGatewayThatExitsAtTheEndHasStoredWhatTheFleetReadUnderBoth() throws IOException {
        try (WatchedTrial site = new WatchedTrial(folder)) {
            site.write("learner = 'race'", "door", "window");
            site.node("door");
            site.node("window");
            site.gateway("--hold");
            JsonObject held = site.awaitPhase("paused");
            assertThat(held.get("seconds").getAsDouble()).isZero();
            assertThat(held.get("answer_welfare").isJsonNull()).isTrue();
            site.order("resume");
            assertThat(site.result().exit()).isZero();

            assertThat(site.order("status").out())
                    .contains(
                            "welfare of the answer: 1.9 (mean of 3 readings, at ",
                            "welfare of the safe setting: 0 (mean of 3");
        }
        JsonObject trial = report();
        assertThat(trial.get("answer_welfare").getAsDouble()).isCloseTo(1.9, within(1e-9));
        assertThat(trial.get("notes").toString())
                .contains("started by the operator")
                .doesNotContain("resum", "kept");
    }

    @Test
    void aGatewayThatResumesAmongNodesThatRanOnStillHasTheAnswerRead() throws IOException {
        try (WatchedTrial site = new WatchedTrial(folder)) {
            site.write("learner = 'auto'", "door", "window");
            site.node("door");
            site.node("window");
            site.gateway("--hold");
            site.awaitPhase("paused");
            site.stopGateway();
            site.gateway();
            site.awaitPhase("paused");
            site.order("start");
            assertThat(site.result().exit()).isZero();

            assertThat(site.order("status").out()).contains("auto (race), ", "welfare of the answer: 1.9 (mean of 3");
        }
    }

    @Test
    void aSimulatedWorldGivesBothFiguresWithoutNoise() throws IOException {
        Path game = Files.writeString(
                folder.resolve("game.csv"), "a,b,ua,ub\nx,x,0.1,0.2\nx,y,0,0\ny,x,0,0\ny,y,0.9,0.8\n");
        Cli run = Cli.run(
                "hil", game, "--learner", "race", "--noise", "0.01", "--journal", folder.resolve("trial.journal"));
        assertThat(run.exit()).isZero();

        JsonObject trial = report();
        assertThat(trial.get("answer_welfare").getAsDouble()).isCloseTo(1.7, within(1e-9));
        assertThat(trial.get("safe_welfare").getAsDouble()).isCloseTo(0.3, within(1e-9));
        assertThat(Files.readString(folder.resolve("trial-report/report.html")))
                .contains("The answer is 1.4 better than the safe setting.");
    }

    private JsonObject report() throws IOException {
        Cli.run("report", folder.resolve("trial.journal"));
        return JsonParser.parseString(Files.readString(folder.resolve("trial-report/report.json")))
                .getAsJsonObject()
                .getAsJsonArray("trials")
                .get(0)
                .getAsJsonObject();
    }
}
