package onebit.internal.command.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import onebit.agent.config.NodeConfig;
import onebit.gateway.TrialConfig;
import onebit.internal.fleet.FleetTables;
import onebit.internal.local.FleetUnit;
import onebit.internal.local.LocalFleet;
import onebit.sim.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fleet file with {id}, and with each kind of broker. Nothing here connects. */
class FleetFileFormsTest {
    private static final String NODES = """
            trial = { learner = "race" }
            [defaults]
            sensor = { type = "command", command = ["read", "--desk={id}"] }
            actuator = { type = "mqtt", topic = "{id}/set", values = ["{id} off", "{id} on"] }
            utility = { type = "higher", range = [0, 1] }
            [nodes.a]
            [nodes.b]
            """;
    private static final String EXISTING =
            "broker = { url = 'mqtt://localhost:1', username = 'u-{id}', prefix = 'home',"
                    + " client_id = 'c-{id}', password_file = '{id}.secret' }\n";

    @TempDir
    Path folder;

    @Test
    void theNodesIdStandsInEveryTextAndReadingTheFileTouchesNothingElse() throws IOException {
        Path file = write(EXISTING + NODES);
        LocalFleet fleet = LocalFleet.read(file);

        NodeConfig b = fleet.nodes().get(1);
        assertThat(Objects.requireNonNull(b.actuator()).topicsWritten()).containsExactly("b/set");
        assertThat(b.actions()).containsExactly("b off", "b on");
        assertThat(b.source().section("sensor").texts("command")).containsExactly("read", "--desk=b");
        assertThat(b.source().section("actuator").place("topic")).isEqualTo(file + ":5");
        assertThat(b.stateFile()).isEqualTo(folder.resolve("fleet-state/b.state"));
        assertThat(fleet.trial().journal()).isEqualTo(folder.resolve("fleet.journal"));
        assertThat(FleetFixtures.contents(folder)).containsOnlyKeys("fleet.toml");
    }

    @Test
    void onAnExistingBrokerEachUserGetsItsOwnLoginAndTheBrokerNoFiles() throws IOException {
        for (String user : List.of("a", "b", "gateway")) {
            Files.writeString(folder.resolve(user + ".secret"), user + "'s\n");
        }
        Path file = FleetFixtures.built(folder, EXISTING + NODES);

        Path built = folder.resolve("fleet-files");
        assertThat(built.resolve("broker")).doesNotExist();
        assertThat(built.resolve("authority")).doesNotExist();
        NodeConfig b = NodeConfig.read(built.resolve("nodes/b/node.toml"));
        assertThat(b.broker().clientId(b.fleet(), "b")).isEqualTo("c-b");
        assertThat(b.source().section("broker").path("password_file")).hasContent("b's");
        assertThat(Files.getPosixFilePermissions(built.resolve("nodes/b/password")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        TrialConfig trial = TrialConfig.read(built.resolve("gateway/trial.toml"));
        assertThat(trial.source().section("broker").text("username")).isEqualTo("u-gateway");
        assertThat(trial.plan().fleet().root()).isEqualTo("home/onebit/default");

        Path card = FleetFixtures.card(folder);
        Cli flash = Cli.run("fleet", "flash", "--file", file, "--deb", FleetFixtures.agentPackage(folder), "b", card);
        assertThat(flash.exit()).as(flash.err()).isZero();
        assertThat(flash.err()).contains("loopback");
        assertThat(card.resolve("onebit/password")).hasContent("b's");
        assertThat(card.resolve("onebit/ca.crt")).doesNotExist();
    }

    @Test
    void aPasswordFromTheEnvironmentReachesTheCardButNotTheBuild() throws IOException {
        Path file = FleetFixtures.built(folder, "broker = { url = 'mqtt://box', password_env = 'PATH' }\n" + NODES);
        assertThat(FleetFixtures.contents(folder).values()).noneMatch(text -> text.contains(System.getenv("PATH")));

        Path card = FleetFixtures.card(folder);
        Cli.run("fleet", "flash", "--file", file, "--deb", FleetFixtures.agentPackage(folder), "a", card);
        assertThat(NodeConfig.read(card.resolve("onebit/node.toml"))
                        .source()
                        .section("broker")
                        .path("password_file"))
                .hasContent(System.getenv("PATH"));
    }

    @Test
    void aPrefixReachesTheAccessListOfTheFleetsOwnMosquitto() throws IOException {
        FleetFixtures.built(folder, "broker = { host = 'localhost', prefix = 'home' }\n" + NODES);
        assertThat(folder.resolve("fleet-files/broker/acl"))
                .content()
                .contains("pattern read home/onebit/default/down", "topic write a/set");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            build | url = 'mqtt://box', client_id = 'one'      | client_id must hold {id}
            build | url = 'mqtt://box', host = 'box'           | not both
            build | url = 'mqtt://box', password = 'hunter2'   | keep the password out
            build | url = 'mqtt://box', password_file = 'none' | none
            build | url = 'mqtt://box', listen = '0.0.0.0'     | unknown key 'listen'
            build | port = 1884, listen = '0.0.0.0'            | 'onebit fleet run'
            run   | ulr = 'mqtt://box'                         | 'url'
            run   | username = 'me'                            | 'url' is missing
            run   | port = 1884, listen = '0.0.0.0'            | allow_anonymous = true
            run   | host = 'localhost'                         | Run 'onebit fleet build'
            """)
    void aBrokerThatWillNotDoIsRefusedAtItsLineWithNothingWritten(String command, String broker, String cure)
            throws IOException {
        Path file = write("broker = { " + broker + " }\n" + NODES);
        Cli run = Cli.run("fleet", command, file);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(file + ":1: ", cure).doesNotContain("hunter2");
        assertThat(folder).isDirectoryNotContaining(path -> !path.equals(file));
    }

    @Test
    void aFleetWithItsBrokerInsideIsCheckedAndTimedButNotBuilt() throws IOException {
        Path file = write(NODES);
        Cli build = Cli.run("fleet", "build", file);
        assertThat(build.exit()).as(build.err()).isZero();
        assertThat(build.out()).contains("nothing to build", "Expected duration: ", "onebit fleet run");
        assertThat(folder).isDirectoryNotContaining(path -> !path.equals(file));

        Cli deployed = Cli.run("fleet", "build", write(NODES + "ssh = 'pi@b'\n"));
        assertThat(deployed.exit()).isEqualTo(2);
        assertThat(deployed.err()).contains("no url or host");
    }

    @Test
    void oneTopicIsRefusedEverywhereAndOnePinOnlyOnOneMachine() throws IOException {
        String broker = "broker = { url = 'mqtt://box' }\n";
        Path file = write(broker + NODES.replace("{id}/set", "lamp/set").replace("{id} o", "o"));
        assertThat(Cli.run("fleet", "build", file).err()).contains(file + ":5: node 'b' and node 'a' both use", "{id}");

        FleetFixtures.built(
                folder, broker + NODES.replaceAll("actuator = .*", "actuator = { type = 'relay', pin = 5 }"));
        assertThatThrownBy(() -> LocalFleet.readForThisMachine(file)).hasMessageContaining("both use GPIO 5");
    }

    @Test
    void aFleetFileIsToldFromAGameANodeAndATrial() throws IOException {
        Path examples = Path.of(System.getProperty("onebit.root"), "examples");
        assertThat(FleetTables.isFleetFile(write(NODES))).isTrue();
        assertThat(Cli.run("agent", write(NODES)).err()).contains("this is a fleet file", "onebit fleet run");
        assertThat(List.of("games/office.toml", "games/fans.csv", "field/door.toml", "field/trial.toml"))
                .allMatch(name -> Files.exists(examples.resolve(name)))
                .noneMatch(name -> FleetTables.isFleetFile(examples.resolve(name)));
    }

    @Test
    void theUnitTakesAPathAsTextWhateverItHolds() throws IOException {
        Path odd = Files.createDirectory(folder.resolve("50% \"$HOME\""));
        LocalFleet fleet = LocalFleet.read(Files.writeString(odd.resolve("fleet.toml"), NODES));
        assertThat(FleetUnit.text(fleet, List.of("/usr/bin/onebit"), "ada", Path.of("/jdk")))
                .contains(
                        "\nUser=ada\n",
                        "\nExecStart=/usr/bin/onebit fleet run --file \"" + folder
                                + "/50%% \\\"$$HOME\\\"/fleet.toml\"\n");
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("fleet.toml"), text);
    }
}
