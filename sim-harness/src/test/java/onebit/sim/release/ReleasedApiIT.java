package onebit.sim.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The jars that {@code mvn package} built, against those of each release. */
@Tag("release")
class ReleasedApiIT {
    private static final Path ROOT = Path.of(System.getProperty("onebit.root")).normalize();

    @ParameterizedTest
    @MethodSource("onebit.sim.release.Release#all")
    void everyPublicTypeOfAReleaseKeepsItsSignaturesAndItsJar(Release release) throws Exception {
        ApiChanges changes = since(release);

        assertThat(changes.releasedTopLevelTypes()).hasSize(release.publicTypes());
        assertThat(changes.breaks())
                .withFailMessage(
                        "These changes break programs that use the release %s. Put back what is named, and add what"
                                + " is new beside it.%n%s",
                        release, String.join("", changes.breaks()))
                .isEmpty();
    }

    @Test
    void aNewPublicTypeIsInternalOrOnTheApiPage() throws Exception {
        List<Release> releases = Release.all();
        ApiChanges changes = since(releases.get(releases.size() - 1));

        // Message is sealed, so a new kind of message can stand nowhere but in it.
        assertThat(changes.addedBeyond(ApiPage.read().types()))
                .filteredOn(name -> !name.startsWith("onebit.protocol.Message$"))
                .as("new public types: make them package-private, move them under onebit.internal,"
                        + " or list them in docs/api.md")
                .isEmpty();
    }

    private static ApiChanges since(Release release) throws Exception {
        return new ApiChanges(
                BuiltJars.of(release.commandJar(), release.nodeJar()),
                BuiltJars.of(
                        ROOT.resolve("sim-harness/target/onebit.jar"),
                        ROOT.resolve("agent-device/target/onebit-agent.jar")));
    }
}
