package onebit.internal.command.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import onebit.sim.Cli;
import onebit.sim.chart.Drawing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DayDemoTest {
    @Test
    void trackStandsBetweenSelfishLampsAndTheBestOfEachMoment(@TempDir Path folder) {
        Drawing.folder(folder);
        Cli run = Cli.run("demo", "--day", "--json", "--out", folder);
        List<JsonObject> rows = run.json();

        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(rows)
                .extracting(row -> row.get("name").getAsString())
                .containsExactly("track", "selfish lamps", "best of each moment");
        for (String field : List.of("mean_welfare", "under_threshold")) {
            double selfish = rows.get(1).get(field).getAsDouble();
            double best = rows.get(2).get(field).getAsDouble();
            assertThat((rows.get(0).get(field).getAsDouble() - selfish) / (best - selfish))
                    .as(field)
                    .isBetween(0.3, 1.0);
        }
        assertThat(folder.resolve("day.png")).isNotEmptyFile();
    }

    @Test
    void optionsOfTheOtherDemoAreRefused(@TempDir Path folder) {
        assertThat(Cli.run("demo", "--day", "--hold").err()).contains("no live page");
        assertThat(Cli.run("demo", "--out", folder).err()).contains("Add --day");
    }
}
