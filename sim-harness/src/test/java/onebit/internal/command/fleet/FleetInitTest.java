package onebit.internal.command.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import onebit.internal.fleet.FleetTemplate;
import onebit.internal.local.LocalFleet;
import onebit.sim.Child;
import onebit.sim.Cli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@code fleet init} writes. The files are only read here: their brokers are not the test's. */
class FleetInitTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("my fleet.toml");
    }

    @ParameterizedTest
    @CsvSource({"plain,auto", "pi,track", "Zigbee2MQTT,track", "tasmota,track", "Wi-Fi,auto"})
    void eachTemplateIsAWholeFleetWithTheLearnerThatSuitsIt(String name, String learner) {
        assertThat(Cli.run("fleet", "init", "--template", name, file()).exit()).isZero();

        LocalFleet fleet = LocalFleet.read(file());

        assertThat(fleet.nodes()).hasSizeGreaterThanOrEqualTo(3);
        assertThat(fleet.tables().top().section("trial").text("learner")).isEqualTo(learner);
    }

    @ParameterizedTest
    @EnumSource(names = {"PI", "ZIGBEE2MQTT", "TASMOTA"})
    void theLinesThatALightingTemplateOffersAreValid(FleetTemplate template) throws IOException {
        template.write(file());
        String text = Files.readString(file());
        Files.writeString(file(), TemplateText.forBatteries(text).replaceAll("(?m)^# ([\\w.]+ = )", "$1"));

        assertThat(LocalFleet.read(file()).nodes())
                .extracting(node -> node.source().section("utility").number("target"))
                .containsExactly(500.0, 500.0, 300.0);
    }

    @Test
    void theLinesForBatterySensorsOutwaitZigbeesUsualTenSecondsBetweenReports() throws IOException {
        FleetTemplate.ZIGBEE2MQTT.write(file());
        Files.writeString(file(), TemplateText.forBatteries(Files.readString(file())));

        assertThat(LocalFleet.read(file()).nodes().get(0).timing().settle()).isGreaterThan(Duration.ofSeconds(10));
    }

    @Test
    void withoutANameItWritesThePlainFileAndSaysWhatComesNext() {
        Cli init = Cli.run("fleet", "init", file());

        assertThat(file()).content().contains("\nlearner = \"auto\"").doesNotContain("epsilon");
        assertThat(init.out().strip()).endsWith("onebit fleet build '" + file() + "'");
    }

    @Test
    void aTemplateForOneMachineLeadsToFleetRun() {
        assertThat(Cli.run("fleet", "init", "--template", "wifi", file()).out().strip())
                .endsWith("onebit fleet run --file '" + file() + "'");
    }

    @Test
    @Tag("lengthy")
    void aDevicesNameInAnotherCodePageIsWarnedOf() throws IOException {
        FleetTemplate.ZIGBEE2MQTT.write(file());
        String text = Files.readString(file()).replace("{id}-sensor", "датчик {id}");
        Files.writeString(file(), text, Charset.forName("windows-1251"));

        try (Child build = Child.start(folder, "fleet", "build", file())) {
            build.exit();

            assertThat(build.err()).containsOnlyOnce("another code page").contains("it would match no device");
        }
    }

    @Test
    void aWrongNameListsTheTemplatesAndWritesNothing() {
        Cli init = Cli.run("fleet", "init", "--template", "../hue", file());

        assertThat(init.exit()).isEqualTo(2);
        assertThat(init.err()).contains("no template '../hue'", "  pi ", "  zigbee2mqtt ", "  tasmota ", "  wifi ");
        assertThat(folder).isEmptyDirectory();
    }
}
