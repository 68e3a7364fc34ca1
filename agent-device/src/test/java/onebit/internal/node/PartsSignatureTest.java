package onebit.internal.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import onebit.config.Section;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartsSignatureTest {
    private static final String FILE = "sensor = { type = 'file', path = 'lux', unit = 'lx', settle = '1s' }\n"
            + "actuator = { type = 'pwm', pin = 18, levels = [0, 1] }\nutility.target = 500";

    private static String of(String file) {
        return PartsSignature.of(Section.parse(Path.of("node.toml"), file));
    }

    /** Were this to change, an upgrade would cost every node its model. */
    @Test
    void itIsSpeltAsInTheStoredModels() {
        assertThat(of("sensor = { type = 'bh1750', address = 0x5C }\n"
                        + "actuator = { type = 'custom', names = ['off', 'on'] }"))
                .isEqualTo("""
                        actuator.names=['off', 'on']
                        actuator.type='custom'
                        sensor.address=0x1.7p6
                        sensor.type='bh1750'
                        """);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'lux'|'other'|false",
                "'lx'|'klx'|false",
                "[0, 1]|[0, 0.5]|false",
                "18|18, active_low = true|false",
                "[0, 1]|[0.0,  1.0]|true",
                "type = 'pwm', pin = 18|pin = 18, type = \"pwm\"|true",
                "'1s'|'2s', samples = 3|true",
                "18|18, least_interval = '1s', safe = '1'|true",
                "500|400|true"
            })
    void itChangesWithWhatAReadingOrAnActionMeansAndWithNothingElse(String was, String is, boolean same) {
        assertThat(FILE).contains(was);
        assertThat(of(FILE.replace(was, is)).equals(of(FILE))).isEqualTo(same);
    }
}
