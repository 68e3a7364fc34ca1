package onebit.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import onebit.config.BadInputException;
import onebit.config.Section;
import onebit.protocol.Fleet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokerTest {
    @TempDir
    Path folder;

    private Broker read(String text) {
        return Broker.read(Section.parse(folder.resolve("node.toml"), text), "desk");
    }

    @ParameterizedTest
    @CsvSource({
        "tcp://pi.local,mqtt://pi.local:1883",
        "ssl://10.0.0.2,mqtts://10.0.0.2:8883",
        "MQTT://[::1]:9,mqtt://[::1]:9",
        "mqtts://mqtt_broker,mqtts://mqtt_broker:8883",
        "ws://my_hub.lan:9001,ws://my_hub.lan:9001/mqtt",
        "wss://hub/a/b?token=sesame,wss://hub:443/a/b"
    })
    void aUrlMayHaveEitherSchemeAndNoPort(String url, String meant) {
        assertThat(Broker.at(url)).hasToString(meant);
    }

    @Test
    void theClientIdAndThePrefixAreTheFilesAndASimulatedFleetGetsIdsOfItsOwn() {
        Broker broker = read("url = 'mqtt://pi'\nclient_id = 'iot-{id}'\nprefix = 'site/2/'");
        Fleet fleet = broker.fleet("hil");

        assertThat(fleet.claim()).isEqualTo("site/2/onebit/hil/claim");
        assertThat(broker.clientId(fleet, "desk")).isEqualTo("iot-desk");
        assertThat(broker.forGuests(fleet).clientId(fleet, "desk")).isEqualTo("iot-hil-desk");
        assertThat(read("url = 'mqtt://pi'\nclient_id = 'iot'").forGuests(fleet).clientId(fleet, "desk"))
                .isEqualTo("iot-hil-desk");
        assertThat(read("url = 'mqtt://pi'").clientId(fleet, "desk")).isEqualTo("onebit_hil_desk");
    }

    @ParameterizedTest
    @CsvSource({
        "My_Hub,my_hub.,true",
        "*.example.org,my_hub.example.org,true",
        "*.example.org,a.my_hub.example.org,false",
        "*.org,my_hub.org,false",
        "*,my_hub,false",
        "my_hub2,my_hub,false"
    })
    void aCertificateMustNameAHostWithAnUnderscoreToo(String name, String host, boolean covered) {
        assertThat(TlsHandshake.covers(name, host)).isEqualTo(covered);
    }

    @Test
    void aPasswordComesFromTheFirstLineOfAFileAndTheUserIsThenTheNode() throws IOException {
        Files.writeString(folder.resolve("pass"), "open sesame\r\n");

        Broker broker = read("url = 'mqtt://pi'\npassword_file = 'pass'");

        assertThat(broker.password()).isEqualTo("open sesame");
        assertThat(broker.username()).isEqualTo("desk");
        assertThat(broker.toString()).doesNotContain("sesame");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "url = 'mqtt://me:sesame@pi'||must not hold a login",
                "url = 'mqtt://pi'|password = 'sesame'|use password_file or password_env",
                "url = 'mqtt://pi'|password_env = 'sesame'|is not set",
                "url = 'mqtt://pi'|ca = 'ca.pem'|the url is not TLS",
                "url = []||1 to 16 servers",
                "url = 'mqtt://a_b:99999'||looks like mqtt://host:1883",
                "url = 'mqtt://a,mqtt://b'||go in a list",
                "url = ['mqtt://a', 'wss://b']||with TLS and without",
                "url = 'mqtt://pi'|prefix = 'site/#'|must not hold + or #",
                "url = 'mqtt://pi'|prefix = 'a/+/b'|must not hold + or #",
                "url = 'mqtt://pi'|prefix = '$SYS'|must not begin with $",
                "url = 'mqtt://pi'|prefix = 'a//b'|empty level",
                "url = 'mqtt://pi'|prefix = '{id}'|need the same one",
                "url = 'mqtt://pi'|client_id = ''|client_id is empty",
                "url = 'mqtt://pi'|client_id = 'a-{node}'|only {id}",
                "url = 'mqtt://pi'|client_id = '💡'|U+1F4A1",
                "url = 'pi:1883'||looks like mqtt://host:1883",
                "url = 'mqtts://pi'|ca = 'node.toml'|holds no PEM certificate"
            })
    void aMistakeIsNamedWithItsLineAndNoSecret(String url, String more, String message) throws IOException {
        Files.writeString(folder.resolve("node.toml"), "sesame");

        assertThatThrownBy(() -> read(url + "\n" + Objects.toString(more, "")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("node.toml:" + (more == null ? 1 : 2))
                .hasMessageContaining(message)
                .hasMessageNotContaining("sesame");
    }
}
