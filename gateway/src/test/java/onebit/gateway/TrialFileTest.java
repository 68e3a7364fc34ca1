package onebit.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import onebit.config.BadInputException;
import onebit.config.Section;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrialFileTest {
    private static TrialConfig parse(String text) {
        return TrialConfig.of(Section.parse(Path.of("trial.toml"), text.replace(";", "\n")));
    }

    @Test
    void theVersionOneFixtureOpensWhole() throws IOException {
        TrialConfig config;
        try (InputStream in = TrialFileTest.class.getResourceAsStream("trial-v1.toml")) {
            config = parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }

        assertThat(config.plan())
                .isEqualTo(new TrialPlan(
                        new Fleet("office"),
                        List.of(new NodeId("window"), new NodeId("door")),
                        new Settings(Algorithm.SBC_PE_JOINT, 1_000_000, 0.05),
                        9L,
                        Duration.ofSeconds(20),
                        Duration.ofHours(6),
                        true));
        assertThat(config.journal()).isEqualTo(Path.of("kept.journal"));
        assertThat(config.broker().patience()).isEqualTo(Duration.ofMinutes(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "nodes = ['a'];rounds = 9;epsilon = 1|trial.toml:3: epsilon must lie strictly between 0 and 1",
                "nodes = ['a'];rounds = 9|trial.toml:1: sbc-pe needs 'epsilon'",
                "nodes = ['a'];rounds = 1e12;epsilon = 0.1|trial.toml:2: rounds must be a whole number from 1 to 4294967295",
                "learner = 'race';nodes = ['a', 'a']|trial.toml:2: 'a' is listed twice",
                "learner = 'race';nodes = ['a/#']|trial.toml:2: 'a/#' is not a valid name",
                "learner = 'race';nodes = []|trial.toml:2: nodes must list 1 to 10000",
                "nodes = ['a'];learner = 'rase'|trial.toml:2: unknown learner 'rase'. Did you mean 'race'?",
                "version = 2;nodse = 1|trial.toml:1: this file is version 2"
            })
    void aMistakeIsNamedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }
}
