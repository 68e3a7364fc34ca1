package onebit.internal.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchdogTest {
    @TempDir
    Path folder;

    @Test
    void systemdIsFedOnlyWhileTheLoopTurns() throws Exception {
        Path fed = folder.resolve("fed");
        List<String> command = List.of("touch", fed.toString());

        new Watchdog(Duration.ofSeconds(30), () -> Duration.ofSeconds(30), command).feed();
        assertThat(fed).doesNotExist();

        new Watchdog(Duration.ofSeconds(30), () -> Duration.ofSeconds(1), command).feed();
        assertThat(fed).exists();
    }
}
