package onebit.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import onebit.config.Section;
import onebit.internal.learn.track.Activity;
import onebit.internal.learn.track.TrackStatus;
import onebit.internal.protocol.TrackView;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Settings;
import onebit.mqtt.Exchange;
import onebit.protocol.Fleet;
import org.junit.jupiter.api.Test;

class HomeAssistantDiscoveryTest {
    private final Map<String, JsonObject> retained = new HashMap<>();
    private final List<String> published = new ArrayList<>();

    @Test
    void aTrackingFleetShowsItsActivityItsLastMoveAndEachNodesCondition() {
        HomeAssistantDiscovery assistant = connected(Algorithm.TRACK);
        show(assistant, TrackViews.troubled());

        assertState("gateway", """
                {activity: watching, models_poor: true, moves: 3, last_move: '1970-01-01T00:01:00Z', moved: [desk],
                 expected_gain: 0.25}""");
        assertState("desk", "{phase: tracking, action: full, condition: ok, under_threshold: false}");
        assertState("door", "{phase: tracking, action: 'action 1', condition: 'seems dead', under_threshold: true}");
        assertState("window", "{phase: tracking, action: null, condition: away, under_threshold: false}");

        assistant.stop();
        assertState("desk", "{phase: stopped, action: full, condition: ok, under_threshold: false}");
    }

    @Test
    void everyEntityFindsItsKeyFromTheFirstViewToTheEnd() {
        HomeAssistantDiscovery assistant = connected(Algorithm.TRACK);
        for (Ending ending : new Ending[] {null, Ending.ABORTED}) {
            assistant.saw(TrackViews.trial(Algorithm.TRACK, ending));

            assertThat(retained.values())
                    .filteredOn(config -> config.has("value_template"))
                    .hasSize(5 + 4 * TrackViews.IDS.size())
                    .allSatisfy(config -> assertThat(
                                    retained.get(config.get("state_topic").getAsString())
                                            .keySet())
                            .contains(config.get("value_template")
                                    .getAsString()
                                    .replaceAll(".*value_json\\.(\\w+).*", "$1")));
        }
        assertThat(published).filteredOn(topic -> !topic.startsWith("onebit/")).isSubsetOf(assistant.topics());
    }

    @Test
    void aChangeOfActivityIsOneMessageWhateverTheFleet() {
        HomeAssistantDiscovery assistant = connected(Algorithm.TRACK);
        show(assistant, TrackViews.calibrating());
        published.clear();

        List<Integer> none = List.of();
        show(
                assistant,
                new TrackView(
                        new TrackStatus(Activity.NEGOTIATING, null, none, none, none, none, false, 0), List.of()));

        assertThat(published).containsExactly("onebit/office/state/gateway");
    }

    @Test
    void aOneShotTrialsVerdictNeedsNoNewTopicOutsideTheFleets() {
        HomeAssistantDiscovery assistant = connected(Algorithm.RACE);
        assistant.checked(false, 240);
        assistant.saw(TrackViews.trial(Algorithm.RACE, Ending.FINISHED));

        JsonObject gateway = retained.get("homeassistant/binary_sensor/onebit_office_gateway/availability/config");
        JsonObject attributes =
                retained.get(gateway.get("json_attributes_topic").getAsString());
        assertThat(attributes.get("steady").getAsBoolean()).isFalse();
        assertThat(attributes.get("world").getAsString()).startsWith("The world moved");
        assertThat(assistant.topics()).hasSize(2 + 3 * TrackViews.IDS.size());
        assertState("desk", "{phase: committed, action: full}");

        assistant.saw(TrackViews.trial(Algorithm.CLIMB, null));
        assertState("gateway", "{steady: null, world: null}");
    }

    private void assertState(String id, String json) {
        assertThat(retained.get("onebit/office/state/" + id)).isEqualTo(JsonParser.parseString(json));
    }

    private static void show(HomeAssistantDiscovery assistant, TrackView track) {
        assistant.tracked(track);
        assistant.saw(TrackViews.trial(Algorithm.TRACK, null));
    }

    private HomeAssistantDiscovery connected(Algorithm algorithm) {
        Settings settings = new Settings(algorithm, Settings.UNLIMITED, 0);
        TrialPlan plan =
                new TrialPlan(new Fleet("office"), TrackViews.IDS, settings, null, Duration.ofSeconds(1), null, false);
        HomeAssistantDiscovery assistant = new HomeAssistantDiscovery(Section.parse(Path.of("trial.toml"), ""), plan);
        assistant.connect(new Exchange() {
            @Override
            public void subscribe(String filter, Listener listener) {}

            @Override
            public void onConnect(Runnable task) {
                task.run();
            }

            @Override
            public void publish(String topic, byte[] payload, boolean retain) {
                published.add(topic);
                retained.put(
                        topic,
                        JsonParser.parseString(new String(payload, StandardCharsets.UTF_8))
                                .getAsJsonObject());
            }

            @Override
            public boolean connected() {
                return true;
            }

            @Override
            public long oversized() {
                return 0;
            }
        });
        return assistant;
    }
}
