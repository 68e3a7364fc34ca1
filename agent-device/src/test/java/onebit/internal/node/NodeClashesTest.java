package onebit.internal.node;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import onebit.agent.config.NodeConfig;
import onebit.config.Section;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeClashesTest {
    private static final String FILE = "type = 'file', path = 'x'";
    private static final String LAMP = "type = 'mqtt', topic = 'lamp/set', values = [0, 254]";
    private static final String BROKER = "broker.url = 'mqtt://localhost'";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {value}                            | [0, 254]     | {value}                                 | [10, 100]       | true
            {value}                            | ['ON','OFF'] | {value}                                 | ['on','off']    | true
            {"brightness":{value}}             | [0, 254]     | {"transition":0, "brightness": {value}} | [1, 2]          | true
            {"on":{value},"transition":1}      | [0, 1]       | {"on":{value},"transition":0}           | [0, 1]          | true
            {"brightness":{value}}             | [0, 254]     | {"brightness":9,"hue":{value}}          | [0, 1]          | true
            {"on":{value},"color_temp":250}    | [0, 1]       | {"on":{value},"color_temp":400}         | [0, 1]          | true
            {"on":{value},"color":{"x":0.3}}   | [0, 1]       | {"on":{value},"color":{"x":0.5}}        | [0, 1]          | true
            Dimmer {value}                     | [0, 50]      | dimmer  {value}                         | [10, 60]        | true
            {"state_l1":"{value}"}             | ['ON','OFF'] | {"state_l2":"{value}"}                  | ['ON','OFF']    | false
            {"params":{"id":0,"on":{value}}}   | [0, 1]       | {"params":{"id":1,"on":{value}}}        | [0, 1]          | false
            {"state":"ON","level":{value}}     | [0, 254]     | {"state":"ON","hue":{value}}            | [0, 254]        | false
            Channel1 {value}                   | [0, 1, 2]    | Channel2 {value}                        | [0, 1, 2]       | false
            {value}                            | ['P1 0','P1 1'] | {value}                              | ['P2 0','P2 1'] | false
            """)
    void twoNodesShareATopicOnlyIfTheirPayloadsAddressDifferentOutputs(
            String payload, String values, String otherPayload, String otherValues, boolean clash) {
        String form = "type = 'mqtt', topic = 't', payload = '%s', values = %s";
        List<NodeConfig> nodes = List.of(
                node("a", BROKER, FILE, form.formatted(payload, values)),
                node("b", BROKER, FILE, form.formatted(otherPayload, otherValues)));
        if (clash) {
            assertThatThrownBy(() -> NodeClashes.refuseInFleet(nodes, false))
                    .hasMessageStartingWith(
                            "b.toml:4: node 'b' and node 'a' (a.toml:4) both use the actuator on topic t.");
        } else {
            assertThatCode(() -> NodeClashes.refuseInFleet(nodes, true)).doesNotThrowAnyException();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            type='pwm', pin=18, levels=[0,1]  | type='pwm', pin=18, levels=[0,1]                        | GPIO 18
            type='pwm', pin=18, levels=[0,1]  | type='relay', pin=18                                    | GPIO 18
            type='gpio', pins=[5,6]           | type='relay', pin=6                                     | GPIO 6
            type='pca9685', levels=[0,1]      | type='relay', pin=2                                     | GPIO 2
            type='pca9685', levels=[0,1]      | type='pca9685', channel=0, levels=[0,1]                 | channel 0 of the PCA9685
            type='pca9685', levels=[0,1]      | type='pca9685', channel=1, frequency=50, levels=[0,1]   | at 50 Hz
            type='command', command=['dim','{value}'], values=[0,1] | type='command', command=['dim','{value}'], values=[2,3] | command 'dim'
            type='pca9685', levels=[0,1]      | type='pca9685', channel=1, levels=[0,1]                 |
            type='pwm', pin=18, levels=[0,1]  | type='pwm', pin=19, levels=[0,1]                        |
            type='command', command=['dim','1','{value}'], values=[0,1] | type='command', command=['dim','2','{value}'], values=[0,1] |
            type='command', command=['true','{value}'], values=[0,1] | type='command', command=['true','{value}'], values=[0,1] |
            """)
    void hardwareClashesOnOneMachineAndNeverOnTwo(String one, String other, String shared) {
        List<NodeConfig> nodes = List.of(node("a", BROKER, FILE, one), node("b", BROKER, FILE, other));
        assertThatCode(() -> NodeClashes.refuseInFleet(nodes, false)).doesNotThrowAnyException();
        if (shared == null) {
            assertThatCode(() -> NodeClashes.refuseOnThisMachine(nodes)).doesNotThrowAnyException();
        } else {
            assertThatThrownBy(() -> NodeClashes.refuseOnThisMachine(nodes)).hasMessageContaining(shared);
        }
    }

    @Test
    void sensorsMayShareAChipButNotWithAnotherKindAtItsAddress() {
        NodeConfig first = node("a", BROKER, "type = 'ads1115', channel = 0", "type = 'pca9685', levels = [0, 1]");
        assertThatCode(() -> NodeClashes.refuseOnThisMachine(
                        List.of(first, node("b", BROKER, "type = 'ads1115', channel = 1", LAMP))))
                .doesNotThrowAnyException();
        assertThatThrownBy(() ->
                        NodeClashes.refuseOnThisMachine(List.of(first, node("b", BROKER, "type = 'ina219'", LAMP))))
                .hasMessageContaining("both use the chip at 0x40");
    }

    @Test
    void oneTopicOnTwoBrokersIsTwoActuators() {
        NodeConfig first = node("a", BROKER, FILE, LAMP);
        assertThatCode(() -> NodeClashes.refuseOnThisMachine(
                        List.of(first, node("b", "broker.url = 'mqtt://localhost:1884'", FILE, LAMP))))
                .doesNotThrowAnyException();
        assertThatThrownBy(() -> NodeClashes.refuseOnThisMachine(
                        List.of(first, node("b", "broker.url = 'mqtt://127.0.0.1:1883'", FILE, LAMP))))
                .hasMessageContaining("lamp/set");
    }

    @Test
    void twoNodesShareNoIdClientIdOrStateFile() {
        String relay = "type = 'relay', pin = 5";
        assertThatThrownBy(() -> NodeClashes.refuseOnThisMachine(
                        List.of(node("a", BROKER, FILE, LAMP), node("a", BROKER, FILE, relay))))
                .hasMessageContaining("the same id");
        String client = "broker = { url = 'mqtt://localhost', client_id = 'box' }";
        assertThatThrownBy(() -> NodeClashes.refuseOnThisMachine(
                        List.of(node("a", client, FILE, LAMP), node("b", client, FILE, relay))))
                .hasMessageContaining("the same client_id");
        assertThatThrownBy(() -> NodeClashes.refuseOnThisMachine(List.of(
                        node("a", BROKER, FILE, LAMP), node("b", BROKER + "\nstate = './a.state'", FILE, relay))))
                .hasMessageContaining("the same state file");
    }

    private static NodeConfig node(String id, String more, String sensor, String actuator) {
        return NodeConfig.of(Section.parse(Path.of(id + ".toml"), """
                id = '%s'
                %s
                sensor = { %s }
                actuator = { %s }
                utility = { type = 'higher', range = [0, 1] }
                """.formatted(id, more, sensor, actuator)));
    }
}
