package onebit.internal.command.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A room of {@code examples/mocks} as a process, judged by what it prints. */
final class MockRoom implements AutoCloseable {
    /** Generous, because it only bounds a failure. */
    static final Duration PATIENCE = Duration.ofMinutes(8);

    private static final int TARGET_LUX = 500;

    /** The best setting is 19 lx off under clouds and 37 in the sun. One level for all is at least 94 off. */
    private static final int TOLERATED_MEAN_LUX = 55;

    private static final Pattern DESK = Pattern.compile("% +(\\d+)");
    private static final Pattern AFTER_CLEARING = Pattern.compile("The sky clears\\.\n(.*%.*)\n");

    private final Process process;
    private final Path out;

    MockRoom(Path folder, List<String> command) throws IOException {
        out = folder.resolve("room.out");
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("PYTHONDONTWRITEBYTECODE", "1");
        process = builder.redirectErrorStream(true).redirectOutput(out.toFile()).start();
    }

    /** Waits until the lamps are at rest with the desks near their target. A failure quotes the given log. */
    void awaitTuned(Callable<String> log) {
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .failFast(() -> assertThat(process.isAlive()).as(printed()).isTrue())
                .untilAsserted(() -> {
                    List<String> lines = printed().lines().toList();
                    String story = printed() + log.call();
                    assertThat(lines).as(story).last().asString().startsWith("The lamps are at rest");
                    int[] errors = DESK.matcher(lines.get(lines.size() - 2))
                            .results()
                            .mapToInt(desk -> Math.abs(Integer.parseInt(desk.group(1)) - TARGET_LUX))
                            .toArray();
                    assertThat(errors).as(story).hasSize(6);
                    assertThat(Arrays.stream(errors).average().orElseThrow())
                            .as(story)
                            .isLessThan(TOLERATED_MEAN_LUX);
                });
    }

    /** Presses Enter, and returns the row that the room prints for it. */
    String clearTheSky() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        return await().atMost(PATIENCE)
                .until(() -> AFTER_CLEARING.matcher(printed()), Matcher::find)
                .group(1);
    }

    String printed() throws IOException {
        return Files.readString(out);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
