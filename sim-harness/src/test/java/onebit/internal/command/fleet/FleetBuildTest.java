package onebit.internal.command.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import onebit.agent.config.NodeConfig;
import onebit.gateway.TrialConfig;
import onebit.mqtt.Broker;
import onebit.sim.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FleetBuildTest {
    @TempDir
    Path folder;

    @Test
    void theFileThatInitWritesBuildsAsItIsAndWithEveryExampleSwitchedOn() throws IOException {
        Path file = folder.resolve("fleet.toml");
        assertThat(Cli.run("fleet", "init", file).exit()).isZero();
        String template = Files.readString(file);
        FleetFixtures.built(folder, template);
        assertThat(TrialConfig.read(made("gateway/trial.toml")).plan().nodes()).hasSize(3);

        FleetFixtures.built(folder, template.replaceAll("(?m)^# (\\w+ += |\\[)", "$1"));
        assertThat(made("clients/zigbee2mqtt/password")).exists();
        assertThat(made("broker/acl")).content().contains("user door\ntopic read zigbee2mqtt/door\n");
    }

    @Test
    void initLeavesAnExistingFileAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("fleet.toml"), "mine");
        assertThat(Cli.run("fleet", "init", file).exit()).isEqualTo(2);
        assertThat(file).hasContent("mine");
    }

    @Test
    void aNodeGetsTheDefaultsWithItsOwnValuesOverThem() throws IOException {
        FleetFixtures.built(folder, FleetFixtures.fixture());
        NodeConfig bench = NodeConfig.read(made("nodes/bench/node.toml"));
        assertThat(bench.source().section("utility").number("target")).isEqualTo(750.5);
        assertThat(bench.source().section("utility").number("band")).isEqualTo(100);
        assertThat(bench.timing().settle()).isEqualTo(Duration.ofMillis(200));
        assertThat(bench.broker()).hasToString("mqtts://gateway.local:8884");
        assertThat(bench.broker().patience()).isEqualTo(Broker.FOREVER);

        NodeConfig plug = NodeConfig.read(made("nodes/plug/node.toml"));
        assertThat(plug.source().section("sensor").has("settle")).isFalse();
        assertThat(plug.actions()).containsExactly("\"aus\"\n[x]", "\\ä💡");
        assertThat(made("gateway/trial.toml")).content().contains("[relearn]\nleast_gap = \"2h\"");
    }

    @Test
    void theLinesThatInitOffersForTrackReachTheTrialsFile() throws IOException {
        Path file = folder.resolve("offered.toml");
        Cli.run("fleet", "init", file);
        String tracking = Files.readString(file)
                .replaceAll("(?m)^learner = .*\n", "")
                .replaceAll("(?m)^# .* ((learner|calibration_hours) = \"[^\"]*\").*", "$1");

        FleetFixtures.built(folder, tracking);

        assertThat(made("gateway/trial.toml"))
                .content()
                .contains("learner = \"track\"", "calibration_hours = \"22:00-06:00\"");
    }

    @Test
    void theAccessListGivesEachUserItsOwnTopicsAndNoOthers() throws IOException {
        FleetFixtures.built(folder, FleetFixtures.fixture());
        assertThat(Files.readAllLines(made("broker/acl")))
                .filteredOn(line -> !line.isEmpty() && !line.startsWith("#"))
                .containsExactly(
                        "pattern read onebit/shed/down",
                        "pattern read onebit/shed/to/%u",
                        "pattern write onebit/shed/up/%u",
                        "pattern write onebit/shed/availability/%u",
                        "pattern write onebit/shed/telemetry/%u",
                        "user gateway",
                        "topic readwrite onebit/shed/#",
                        "user plug",
                        "topic read zigbee2mqtt/desk light",
                        "topic write cmnd/plug/POWER",
                        "user zigbee2mqtt",
                        "topic read zigbee2mqtt/+/set",
                        "topic write zigbee2mqtt/#");
    }

    @Test
    void theTrialsOtherTablesPassThroughAndTheGatewayMayUseTheirTopics() throws IOException {
        FleetFixtures.built(
                folder, FleetFixtures.fixture() + "[trial.home_assistant]\n[trial.dashboard]\nlisten = \"8080\"\n");
        List<String> topics = TrialConfig.read(made("gateway/trial.toml")).extraTopics();
        assertThat(topics).contains("homeassistant/status");
        assertThat(Files.readAllLines(made("broker/acl")))
                .containsSequence(Stream.concat(Stream.of("onebit/shed/#"), topics.stream())
                        .map(topic -> "topic readwrite " + topic)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            version = 1             | version = 2                     | Upgrade onebit
            pin = 18                | pin = 17                        | node 'bench': GPIO 17 has no hardware PWM
            utility.target = 750.5  | utility.traget = 750.5          | Did you mean 'target'?
            utility.target = 750.5  | id = "other"                    | filled in
            type = "bh1750"         | type = "custom"                 | a program of your own
            learner = "race"        | learner = "rice"                | trial: unknown learner
            least_gap = "2h"        | least_gap = 1979-05-27T07:32:00 | a duration
            host = "gateway.local"  | host = "mqtt://me:secret@box"   | a host name or an IP address alone
            listen = "0.0.0.0"      | listen = "0.0.0.0\\nport 1"     | an IP address
            plain_port = 1884       | plain_port = 8884               | must differ
            ssh = "pi@{id}.local"   | ssh = "-oProxyCommand=x"        | ssh looks like
            ssh = "pi@{id}.local"   | ssh = "pi@box;reboot"           | ssh looks like
            [nodes.bench]           | [nodes."../bench"]              | not a valid name
            [nodes.bench]           | [nodes.gateway]                 | reserved
            [clients.zigbee2mqtt]   | [clients.bench]                 | is a node already
            write = ["zigbee2mqtt/#"] | write = ["a\\nuser gateway"]  | no topic
            write = ["zigbee2mqtt/#"] | write = ["a/#/b"]             | no topic
            """)
    void aMistakeIsReportedAtItsLineOfTheFleetFileAndNothingIsWritten(String right, String wrong, String message)
            throws IOException {
        String text = FleetFixtures.fixture();
        if (wrong.contains("custom")) {
            text = text.replace("settle = \"200ms\"", "");
        }
        int line = text.lines().toList().indexOf(right) + 1;
        Path file = Files.writeString(folder.resolve("fleet.toml"), text.replace(right, wrong));
        Cli build = Cli.run("fleet", "build", file);
        assertThat(build.exit()).isEqualTo(2);
        assertThat(build.err())
                .startsWith("onebit: " + file + ":" + line + ": ")
                .contains(message)
                .doesNotContain("secret");
        assertThat(made("")).doesNotExist();
    }

    @Test
    void aPartsTopicWithNoLoginAtItsOtherEndIsWarnedOf() throws IOException {
        Path file = Files.writeString(
                folder.resolve("fleet.toml"), FleetFixtures.fixture().replace("[\"zigbee2mqtt/#", "[\"zigbee2mqtt"));
        assertThat(Cli.run("fleet", "build", file).err().lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("'plug' publishes on 'cmnd/plug/POWER'", "to 'read'"),
                        line -> assertThat(line).contains("'plug' listens to 'zigbee2mqtt/desk light'", "to 'write'"));

        Files.writeString(file, FleetFixtures.fixture() + "[clients.tasmota]\nread = [\"cmnd/+/POWER\"]\n");
        assertThat(Cli.run("fleet", "build", file).err()).isEmpty();
    }

    @Test
    void aClientsTopicMayEndInAFullWidthSpace() throws IOException {
        FleetFixtures.built(folder, FleetFixtures.fixture() + "[clients.lamp]\nread = [\"机\u3000\"]\n");
        assertThat(Files.readString(made("broker/acl"))).contains("topic read 机\u3000\n");
    }

    @Test
    void aPartMayNotPublishOnTheTrialsTopics() throws IOException {
        Path file = Files.writeString(
                folder.resolve("fleet.toml"), FleetFixtures.fixture().replace("cmnd/plug/POWER", "onebit/shed/down"));
        Cli build = Cli.run("fleet", "build", file);
        assertThat(build.exit()).isEqualTo(2);
        assertThat(build.err()).contains("node 'plug'");
    }

    @Test
    void secretsArePrivateUnspokenAndInOnePlaceEach() throws IOException {
        Path file = Files.writeString(folder.resolve("fleet.toml"), FleetFixtures.fixture());
        Cli build = Cli.run("fleet", "build", file);
        Map<String, String> files = FleetFixtures.contents(made(""));
        for (String name : files.keySet()) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(made(name))))
                    .isEqualTo("rw-------");
        }
        for (String name :
                List.of("nodes/bench/password", "gateway/password", "authority/ca.key", "broker/server.key")) {
            String secret = files.get(name).strip();
            assertThat(files.values()).filteredOn(text -> text.contains(secret)).hasSize(1);
            assertThat(build.out() + build.err()).doesNotContain(secret);
        }
    }

    @Test
    void buildingAgainChangesNothingAndANewNodeOrNameKeepsEverySecret() throws IOException {
        Path file = FleetFixtures.built(folder, FleetFixtures.fixture());
        Map<String, String> before = FleetFixtures.contents(made(""));
        assertThat(Cli.run("fleet", "build", file).out()).doesNotContain("broker", "deploy");
        assertThat(FleetFixtures.contents(made(""))).isEqualTo(before);

        FleetFixtures.built(folder, FleetFixtures.fixture().replace("192.0.2.10", "192.0.2.99") + "[nodes.attic]\n");
        Map<String, String> after = FleetFixtures.contents(made(""));
        assertThat(after.keySet())
                .filteredOn(name -> !after.get(name).equals(before.get(name)))
                .containsExactlyInAnyOrder(
                        "broker/passwords",
                        "broker/server.crt",
                        "gateway/trial.toml",
                        "nodes/attic/ca.crt",
                        "nodes/attic/node.toml",
                        "nodes/attic/password");
    }

    @Test
    void aRemovedNodeLosesItsLoginButNotItsFolder() throws IOException {
        Path file = FleetFixtures.built(folder, FleetFixtures.fixture() + "[nodes.attic]\n");
        Files.writeString(file, FleetFixtures.fixture());
        assertThat(Cli.run("fleet", "build", file).err()).contains("attic is not in the fleet file");
        assertThat(made("broker/passwords")).content().contains("bench:").doesNotContain("attic:");
        assertThat(made("nodes/attic/password")).exists();
    }

    @Test
    @SuppressWarnings("JavaUtilDate") // Certificates take no other type.
    void theBrokersCertificateHasEveryNameAndIsValidOnAClockThatWasNeverSet() throws Exception {
        FleetFixtures.built(folder, FleetFixtures.fixture());
        X509Certificate server = certificate("broker/server.crt");
        X509Certificate authority = certificate("nodes/bench/ca.crt");
        server.verify(authority.getPublicKey());
        for (String time : List.of("1970-01-01T00:00:05Z", "2200-01-01T00:00:00Z")) {
            server.checkValidity(Date.from(Instant.parse(time)));
            authority.checkValidity(Date.from(Instant.parse(time)));
        }
        assertThat(server.getSubjectAlternativeNames())
                .extracting(name -> name.get(0) + " " + name.get(1))
                .containsExactly(
                        "2 gateway.local", "7 192.0.2.10", "7 2001:db8:0:0:0:0:0:10", "2 localhost", "7 127.0.0.1");
    }

    @Test
    void aHostWithAnUnderscoreReachesTheNodesFilesAndTheCertificate() throws Exception {
        FleetFixtures.built(folder, FleetFixtures.fixture().replace("gateway.local", "home_mqtt_1"));
        assertThat(NodeConfig.read(made("nodes/bench/node.toml")).broker()).hasToString("mqtts://home_mqtt_1:8884");
        assertThat(certificate("broker/server.crt").getSubjectAlternativeNames())
                .contains(List.of(2, "home_mqtt_1"));
    }

    @Test
    void theAuthoritysKeyIsNeededOnlyForANewName() throws IOException {
        Path file = FleetFixtures.built(folder, FleetFixtures.fixture());
        Files.delete(made("authority/ca.key"));
        FleetFixtures.built(folder, FleetFixtures.fixture() + "[nodes.attic]\n");
        Files.writeString(file, FleetFixtures.fixture().replace("gateway.local", "hub.local"));
        assertThat(Cli.run("fleet", "build", file).err()).contains("ca.key is missing");
    }

    @Test
    void aDamagedSecretIsReportedAndNotReplaced() throws IOException {
        Path file = FleetFixtures.built(folder, FleetFixtures.fixture());
        Files.writeString(made("authority/ca.crt"), "-----BEGIN CERTIFICATE-----\n!!\n-----END CERTIFICATE-----\n");
        Map<String, String> before = FleetFixtures.contents(made(""));
        Cli build = Cli.run("fleet", "build", file);
        assertThat(build.exit()).isEqualTo(2);
        assertThat(build.err()).contains("ca.crt is damaged");
        assertThat(FleetFixtures.contents(made(""))).isEqualTo(before);
    }

    @Test
    void theBrokerListensOnLoopbackUnlessToldOtherwise() throws IOException {
        Path file = Files.writeString(
                folder.resolve("fleet.toml"), FleetFixtures.fixture().replace("listen = ", "# "));
        assertThat(Cli.run("fleet", "build", file).err()).contains("loopback alone");
        assertThat(Files.readAllLines(made("broker/mosquitto.conf")))
                .filteredOn(line -> line.startsWith("listener"))
                .containsExactly("listener 8884 127.0.0.1", "listener 1884 127.0.0.1");
    }

    private Path made(String name) {
        return folder.resolve("fleet-files").resolve(name);
    }

    private X509Certificate certificate(String name) throws IOException, GeneralSecurityException {
        try (InputStream in = Files.newInputStream(made(name))) {
            return (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in);
        }
    }
}
