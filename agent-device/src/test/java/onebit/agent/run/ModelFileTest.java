package onebit.agent.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import onebit.internal.protocol.StoredModel;
import onebit.protocol.NodeId;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
    private static final NodeId DESK = new NodeId("desk");
    private static final StoredModel MODEL = new StoredModel(-5, new byte[] {1, 2, 3});
    private static final String PARTS =
            "actuator.names=['off', 'on']\nactuator.type='custom'\nsensor.address=0x1.7p6\nsensor.type='bh1750'\n";

    @TempDir
    Path folder;

    private Path file;
    private byte[] fixture;

    @BeforeEach
    void prepare() throws IOException {
        file = folder.resolve("desk.state.model");
        try (InputStream in = ModelFileTest.class.getResourceAsStream("model-v1.bin")) {
            fixture = in.readAllBytes();
        }
    }

    private StateFile state() {
        return StateFile.open(folder.resolve("desk.state"), DESK, List.of("off", "on"), PARTS);
    }

    @Test
    void theVersionOneFixtureOpensWhole() throws IOException {
        Files.write(file, fixture);

        try (StateFile state = state()) {
            assertThat(state.model()).usingRecursiveComparison().isEqualTo(MODEL);
        }
    }

    @Test
    void aModelIsStoredPrivatelyBesideTheStateFileUntilItIsForgotten() throws IOException {
        try (StateFile state = state()) {
            String before = Files.readString(folder.resolve("desk.state"));
            assertThat(state.model()).isNull();

            state.storeModel(MODEL);
            assertThat(file).hasBinaryContent(fixture);
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");
            assertThat(folder.resolve("desk.state")).hasContent(before);

            state.storeModel(null);
            assertThat(file).doesNotExist();
        }
    }

    @Test
    void aFileThatIsCutShortOrChangedAnywhereIsSetAsideWhole() throws IOException {
        for (int at = 0; at < fixture.length; at++) {
            byte[] changed = fixture.clone();
            changed[at] ^= 0x10;
            for (byte[] damaged : List.of(changed, Arrays.copyOf(fixture, at))) {
                Files.write(file, damaged);

                assertThat(new ModelFile(file, DESK, PARTS).read()).isNull();
                assertThat(file).doesNotExist();
                assertThat(folder.resolve("desk.state.model.unusable")).hasBinaryContent(damaged);
            }
        }
    }

    @Test
    void aModelOfOtherPartsOrAnotherNodeIsNotUsed() throws IOException {
        Files.write(file, fixture);

        assertThat(new ModelFile(file, DESK, PARTS + "sensor.unit='lx'\n").read())
                .isNull();
        assertThat(new ModelFile(file, DESK, PARTS).read()).isNotNull();
        assertThat(new ModelFile(file, new NodeId("door"), PARTS).read()).isNull();
    }

    @Test
    void aFileThatCannotBeReadIsAsGoodAsNone() throws IOException {
        Files.createDirectory(file);

        assertThat(new ModelFile(file, DESK, PARTS).read()).isNull();
    }
}
