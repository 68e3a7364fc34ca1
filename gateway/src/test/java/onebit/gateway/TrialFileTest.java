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

    @Test
    void theHoursOfCalibrationAreNoPartOfWhatATrialIs() {
        String track = "nodes = ['a'];learner = 'track';";
        TrialConfig confined = parse(track + "calibration_hours = ['22:00-06:00', '12-13']");

        assertThat(confined.hours()).hasToString("12:00-13:00, 22:00-06:00");
        assertThat(parse(track).hours().always()).isTrue();
        assertThat(confined.plan()).isEqualTo(parse(track).plan());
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
                "nodes = ['a'];learner = 'atuo'|trial.toml:2: unknown learner 'atuo'. Did you mean 'auto'?",
                "nodes = ['a'];learner = 'auto';rounds = 9|trial.toml:3: auto chooses its rounds",
                "nodes = ['a'];learner = 'auto';epsilon = 0.1|trial.toml:3: auto has no epsilon",
                "nodes = ['a'];learner = 'auto';time_allowed = '0s'|trial.toml:3: time_allowed must be at least 1s",
                "nodes = ['a'];learner = 'race';time_allowed = '1h'|trial.toml:3: time_allowed is for learner",
                "nodes = ['a'];learner = 'track';rounds = 9|trial.toml:3: track does not end",
                "nodes = ['a'];learner = 'track';epsilon = 0.1|trial.toml:3: track has no epsilon",
                "nodes = ['a'];learner = 'track';[relearn]|trial.toml:3: track follows a changing world by itself",
                "nodes = ['a'];learner = 'race';calibration_hours = '1-2'|trial.toml:3: calibration_hours is for learner",
                "nodes = ['a'];learner = 'track';calibration_hours = '10pm-6am'|trial.toml:3: calibration_hours: '10pm-6am' is not a span",
                "nodes = ['a'];learner = 'track';calibration_hours = ['1-2', '22-25']|trial.toml:3: calibration_hours: 25:00 is not a time",
                "nodes = ['a'];learner = 'track';calibration_hours = '1:60-2'|trial.toml:3: calibration_hours: 01:60 is not a time",
                "nodes = ['a'];learner = 'track';calibration_hours = '6-6:00'|trial.toml:3: calibration_hours: '6-6:00' ends when it begins",
                "nodes = ['a'];learner = 'track';calibration_hours = []|trial.toml:3: calibration_hours: with no hours",
                "nodes = ['a'];learner = 'track';calibration_hours = 22:00:00|trial.toml:3: calibration_hours must be",
                "version = 2;nodse = 1|trial.toml:1: this file is version 2"
            })
    void aMistakeIsNamedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }
}
