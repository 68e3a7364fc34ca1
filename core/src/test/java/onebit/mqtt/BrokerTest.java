package onebit.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import onebit.config.BadInputException;
import onebit.config.Section;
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
        "MQTT://[::1]:9,mqtt://[::1]:9"
    })
    void aUrlMayHaveEitherSchemeAndNoPort(String url, String meant) {
        assertThat(Broker.at(url)).hasToString(meant);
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
