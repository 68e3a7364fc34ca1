package onebit.sim.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.mqtt.Link;
import onebit.sim.Child;
import onebit.sim.Mosquitto;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trials on Mosquitto as other people set it up. */
@Tag("mosquitto")
class PeoplesBrokersTest {
    private static final Settings SETTINGS = new Settings(Algorithm.SBC_PE, 60, 0.5);

    @TempDir
    Path folder;

    @Test
    void aTrialOverWebSocketsKeepsToTheClientIdsAndTopicsThatTheBrokerAdmits() throws IOException {
        Path acl = Files.writeString(folder.resolve("acl"), "topic readwrite site/#\n");
        int web = Mosquitto.freePort();
        String rules = "allow_anonymous true\nclientid_prefixes iot-\nacl_file %s\nlistener %d 127.0.0.1\n"
                + "protocol websockets\nsocket_domain ipv4";
        ShellWorld world = new ShellWorld(folder, SETTINGS);
        try (Mosquitto broker = Mosquitto.with(folder, rules.formatted(acl, web));
                Site site = new Site()) {
            assertThatThrownBy(site.agent(world.node("a", "url = '" + broker.url() + "'\n"))::join)
                    .hasMessageContaining("client_id");

            String keys = "url = 'ws://127.0.0.1:%d/mqtt'\nclient_id = 'iot-{id}'\nprefix = 'site/'\n".formatted(web);
            for (String id : ShellWorld.IDS) {
                var unused = site.agent(world.node(id, keys));
            }
            assertThat(Site.action(site.gateway(world.trial(keys))))
                    .isEqualTo(world.expected().action());
        }
    }

    @Test
    void withoutRetainedMessagesASecondGatewayStopsAndHomeAssistantIsToldEverything() throws IOException {
        ShellWorld world = new ShellWorld(folder, SETTINGS);
        try (Mosquitto broker = Mosquitto.with(folder, "allow_anonymous true\nretain_available false");
                Site site = new Site()) {
            String url = "url = '" + broker.url() + "'\n";
            Path trial = world.trial(url + "[home_assistant]");
            var first = site.gateway(Files.writeString(trial, "stay = true\n" + Files.readString(trial)));
            await().atMost(Child.PATIENCE).until(() -> Files.size(folder.resolve("trial.journal")) > 10);

            assertThatThrownBy(site.gateway(Files.copy(trial, folder.resolve("rival.toml")))::join)
                    .hasMessageContaining("another gateway is already running");

            for (String id : ShellWorld.IDS) {
                var unused = site.agent(world.node(id, url));
            }
            assertThat(Site.action(first)).isEqualTo(world.expected().action());

            Map<String, String> heard = new ConcurrentHashMap<>();
            Link assistant = site.client(
                    folder,
                    "assistant",
                    url,
                    own -> own.subscribe(
                            "onebit/#",
                            (topic, payload, retained) ->
                                    heard.put(topic, new String(payload, StandardCharsets.UTF_8))));
            assistant.publish("homeassistant/status", Link.ONLINE.getBytes(StandardCharsets.UTF_8), false);
            await().atMost(Child.PATIENCE)
                    .untilAsserted(() -> assertThat(heard)
                            .containsEntry("onebit/default/availability/a", Link.ONLINE)
                            .containsKey("onebit/default/state/a"));
        }
    }

    @Test
    void aHarnessNamesTheMissingNodelayOnce() throws IOException {
        try (Mosquitto broker = Mosquitto.with(folder, "allow_anonymous true\nset_tcp_nodelay false");
                Child run = Child.start(folder, "hil", "random:3x2", "--rounds", 5000, "--broker", broker.url())) {
            run.awaitLog("set_tcp_nodelay");
            assertThat(run.err()).containsOnlyOnce("set_tcp_nodelay");
        }
    }
}
