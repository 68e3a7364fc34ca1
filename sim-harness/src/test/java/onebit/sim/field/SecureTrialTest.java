package onebit.sim.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import onebit.config.RunFailedException;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.mqtt.Link;
import onebit.protocol.Fleet;
import onebit.sim.Child;
import onebit.sim.Mosquitto;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** TLS, logins and the ACL that docs/field-trials.md gives, against Mosquitto. OpenSSL makes the certificates. */
@Tag("mosquitto")
class SecureTrialTest {
    private static final Settings SETTINGS = new Settings(Algorithm.SBC_PE, 60, 0.5);

    @TempDir
    static Path keys;

    @TempDir
    Path folder;

    private final Site site = new Site();
    private Mosquitto broker;

    @BeforeAll
    static void makeKeys() throws Exception {
        String script = """
                set -e
                for ca in ca other; do
                  openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=$ca -keyout $ca.key -out $ca.pem
                done
                openssl genrsa -traditional -out a.key 2048
                openssl ecparam -name prime256v1 -genkey -out b.key
                for name in c gateway broker; do openssl genpkey -algorithm ec -pkeyopt ec_paramgen_curve:P-256 -out $name.key; done
                echo subjectAltName=IP:127.0.0.1 >names
                touch passwords
                for name in a b c gateway broker; do
                  openssl req -new -key $name.key -subj /CN=$name | openssl x509 -req -CA ca.pem -CAkey ca.key -days 2 -extfile names -out $name.pem
                  echo sesame-$name >$name.pass
                  echo $name:sesame-$name >>passwords
                done
                echo subjectAltName=DNS:localhost >names
                openssl req -new -key broker.key -subj /CN=broker | openssl x509 -req -CA ca.pem -CAkey ca.key -days 2 -extfile names -out named.pem
                mosquitto_passwd -U passwords
                """;
        Process shell = new ProcessBuilder("sh", "-c", script)
                .directory(keys.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(shell.waitFor()).as(output).isZero();
    }

    @AfterEach
    void stop() {
        site.close();
        broker.close();
    }

    private void startBroker(String more, UnaryOperator<String> changeAcl) throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("onebit.root"), "docs", "field-trials.md"));
        Matcher documented = Pattern.compile("(?s)```\n(pattern .*?)```").matcher(manual);
        assertThat(documented.find()).isTrue();
        Path acl = Files.writeString(
                folder.resolve("acl"), changeAcl.apply(documented.group(1).replace("office", Fleet.DEFAULT)));
        broker = Mosquitto.with(folder, """
                cafile %1$s/ca.pem
                certfile %1$s/broker.pem
                keyfile %1$s/broker.key
                password_file %1$s/passwords
                use_username_as_clientid true
                acl_file %2$s
                %3$s
                """.formatted(keys, acl, more));
    }

    private String tls() {
        return "url = 'mqtts://127.0.0.1:%d'\nca = '%s/ca.pem'\n".formatted(broker.port(), keys);
    }

    private String password(String name) {
        return tls() + "password_file = '%s/%s.pass'\n".formatted(keys, name);
    }

    private String certificate(String name) {
        return tls() + "cert = '%1$s/%2$s.pem'\nkey = '%1$s/%2$s.key'\n".formatted(keys, name);
    }

    private void assertTrialEndsAsInMemory(Function<String, String> login) throws IOException {
        ShellWorld world = new ShellWorld(folder, SETTINGS);
        for (String id : ShellWorld.IDS) {
            var unused = site.agent(world.node(id, login.apply(id)));
        }
        assertThat(Site.action(site.gateway(world.trial(login.apply("gateway")))))
                .isEqualTo(world.expected().action());
    }

    private void assertRefused(String login, String message) {
        assertThatThrownBy(() -> site.client(folder, "a", login, link -> {}))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("sesame");
    }

    @Test
    void aTrialRunsOverTlsWithPasswordsUnderTheAcl() throws IOException {
        startBroker("", acl -> acl);

        assertTrialEndsAsInMemory(this::password);
    }

    @Test
    void aTrialRunsWithClientCertificatesInEveryUsualKeyFormat() throws IOException {
        startBroker("require_certificate true\nuse_identity_as_username true", acl -> acl);

        assertRefused(password("a"), "client certificate");
        assertTrialEndsAsInMemory(this::certificate);
    }

    @Test
    void aWrongPasswordAuthorityHostOrPortKindIsRefusedWithItsCure() throws IOException {
        startBroker("", acl -> acl);

        assertRefused(password("b"), "refused the login");
        assertRefused(tls(), "refused the login");
        assertRefused(password("a").replace("/ca.pem", "/other.pem"), "Check that ca signed its certificate");
        assertRefused(password("a").replace("127.0.0.1", "localhost"), "names the host in url");
        assertRefused("url = '" + broker.url() + "'", "wants TLS");
    }

    @Test
    void aBrokerIsVerifiedByNameAsWellAsByAddress() throws IOException {
        broker = Mosquitto.with(
                folder, "allow_anonymous true\ncertfile %1$s/named.pem\nkeyfile %1$s/broker.key".formatted(keys));

        assertThat(site.client(folder, "b", tls().replace("127.0.0.1", "localhost"), link -> {})
                        .connected())
                .isTrue();
        assertRefused(tls(), "names the host in url");
    }

    @Test
    void aPasswordMayComeFromTheEnvironmentAndReachesNoLog() throws IOException {
        startBroker("", acl -> acl);
        Path file = new ShellWorld(folder, SETTINGS).node("a", tls() + "password_env = 'NODE_PASSWORD'");
        Map<String, String> environment =
                Map.of("NODE_PASSWORD", "sesame-a", "JAVA_TOOL_OPTIONS", "-Dtinylog.level=trace");

        try (Child check = Child.startWith(environment, folder, "agent", "check", file)) {
            check.exit();
            assertThat(check.out()).contains("ok    the broker at mqtts://");
            assertThat(check.out() + check.err()).doesNotContain("sesame");
        }
    }

    @Test
    void aNodeCanSpeakOnlyAsItselfAndHearsOnlyWhatTheGatewayMeantForIt() throws IOException {
        startBroker("", acl -> acl);
        List<String> gatewayHeard = new CopyOnWriteArrayList<>();
        List<String> nodeHeard = new CopyOnWriteArrayList<>();
        Link gateway = site.client(
                folder,
                "gateway",
                password("gateway"),
                link -> link.subscribe("onebit/default/#", (topic, payload, retained) -> gatewayHeard.add(topic)));
        Link node = site.client(
                folder,
                "a",
                password("a"),
                link -> link.subscribe("onebit/#", (topic, payload, retained) -> nodeHeard.add(topic)));
        List<String> topics = Stream.of(
                        "up/b", "to/b", "to/a", "claim", "availability/b", "telemetry/b", "up/a", "down")
                .map(topic -> "onebit/default/" + topic)
                .toList();

        for (String topic : topics) {
            node.publishAndWait(topic, new byte[] {1}, false);
        }
        gateway.publishAndWait("onebit/default/last", new byte[] {1}, false);
        await().until(() -> gatewayHeard.contains("onebit/default/last"));
        assertThat(gatewayHeard).containsExactly("onebit/default/up/a", "onebit/default/last");

        for (String topic : topics) {
            gateway.publishAndWait(topic, new byte[] {1}, false);
        }
        await().until(() -> nodeHeard.contains("onebit/default/down"));
        assertThat(nodeHeard).containsExactly("onebit/default/to/a", "onebit/default/down");
    }

    @Test
    void aGatewayThatTheAclSilentlyDeniesSaysSo() throws IOException {
        startBroker("", acl -> acl.replace("readwrite", "read"));

        var result = site.gateway(new ShellWorld(folder, SETTINGS).trial(password("gateway")));

        assertThatThrownBy(result::join).hasMessageContaining("the broker denies the gateway its topics");
    }
}
