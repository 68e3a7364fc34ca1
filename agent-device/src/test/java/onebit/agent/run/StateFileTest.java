package onebit.agent.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import onebit.protocol.NodeId;
import onebit.protocol.node.Commitment;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateFileTest {
    private static final NodeId DESK = new NodeId("desk");
    private static final List<String> ACTIONS = List.of("off", "half", "full");

    @TempDir
    Path folder;

    private Path file;
    private String fixture;

    @BeforeEach
    void readFixture() throws IOException {
        file = folder.resolve("desk.state");
        try (InputStream in = StateFileTest.class.getResourceAsStream("state-v1.txt")) {
            fixture = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Test
    void theVersionOneFixtureOpensWholeAndIsWrittenBackTheSame() throws IOException {
        Files.writeString(file, fixture);
        try (StateFile state = StateFile.open(file, DESK, ACTIONS)) {
            assertThat(state.secret()).isEqualTo(-1234567890123456789L);
            assertThat(state.commitment()).isEqualTo(new Commitment(-5, 2, 0.875));
            state.remember(state.commitment());
        }
        assertThat(Files.readString(file)).isEqualTo(fixture);
    }

    @Test
    void aNewNodeDrawsASecretOnceAndKeepsItPrivate() throws IOException {
        long secret;
        try (StateFile state = StateFile.open(file, DESK, ACTIONS)) {
            secret = state.secret();
            assertThatThrownBy(() -> StateFile.open(file, DESK, ACTIONS)).hasMessageContaining("another agent");
            assertThatThrownBy(() -> StateFile.requireFree(file)).hasMessageContaining("another agent");
        }
        try (StateFile again = StateFile.open(file, DESK, ACTIONS);
                StateFile other = StateFile.open(folder.resolve("other.state"), DESK, ACTIONS)) {
            assertThat(again.secret()).isEqualTo(secret).isNotEqualTo(other.secret());
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void anEmptyOrAlteredFileIsSetAsideAndNeverActedOn() throws IOException {
        List<String> damaged = List.of("", fixture.replace("action = 2", "action = 1"), fixture.substring(0, 40));
        for (String text : damaged) {
            Files.writeString(file, text);
            try (StateFile state = StateFile.open(file, DESK, ACTIONS)) {
                assertThat(state.commitment()).isNull();
            }
        }
        assertThat(folder.resolve("desk.state.unusable")).isEmptyFile();
        assertThat(folder.resolve("desk.state.unusable2")).hasContent(damaged.get(1));
    }

    @Test
    void aClonedCardDoesNotLendItsSecretOrActionToAnotherNode() throws IOException {
        Files.writeString(file, fixture);
        try (StateFile state = StateFile.open(file, new NodeId("door"), ACTIONS)) {
            assertThat(state.secret()).isNotEqualTo(-1234567890123456789L);
            assertThat(state.commitment()).isNull();
        }
    }

    @Test
    void aCommitmentToAnActionThatWasConfiguredAwayIsNotFollowed() throws IOException {
        Files.writeString(file, fixture);
        try (StateFile state = StateFile.open(file, DESK, List.of("off", "half", "blinding"))) {
            assertThat(state.commitment()).isNull();
        }
    }

    @Test
    void aFileFromALaterReleaseIsRefusedAndLeftAlone() throws IOException {
        Files.writeString(file, "version = 2\n");

        assertThatThrownBy(() -> StateFile.open(file, DESK, ACTIONS)).hasMessageContaining("later release");
        assertThat(file).hasContent("version = 2");
    }
}
