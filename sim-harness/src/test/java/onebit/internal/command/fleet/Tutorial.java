package onebit.internal.command.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import onebit.sim.Child;
import onebit.sim.Mosquitto;

/** Follows docs/tutorial.md in a copy of the checkout, with the commands and the edit that the page prints. */
final class Tutorial {
    private static final Path ROOT = Path.of(System.getProperty("onebit.root"));

    private Tutorial() {}

    static void follow(Path clone) throws Exception {
        String page = onAFreePort(Files.readString(ROOT.resolve("docs/tutorial.md")));
        List<String> commands =
                blocks(page, "sh").stream().flatMap(String::lines).toList();
        assertThat(commands).as("the room, fleet init and fleet run").hasSize(3);
        copyCheckout(clone);
        Path log = clone.resolve("terminal.log");

        try (MockRoom room = new MockRoom(clone, inShell(commands.get(0)))) {
            assertThat(start(commands.get(1), log).waitFor())
                    .as(Files.readString(log))
                    .isZero();
            edit(clone.resolve("fleet.toml"), blocks(page, "diff"));
            Process run = start(commands.get(2), log);
            try {
                room.awaitTuned(() -> Files.readString(log));

                run.destroy();
                await().atMost(Child.PATIENCE).until(() -> !run.isAlive());

                assertThat(log).content().contains("agreed on a setting", "live page: http://");
                assertThat(room.clearTheSky())
                        .as("stopping must not bring back the safe level")
                        .doesNotContainPattern("( +60% +\\d+){6}");
            } finally {
                run.destroyForcibly().waitFor();
            }
        }
    }

    /** The page's own port is kept unless another program has it, which the mocks must not talk to. */
    private static String onAFreePort(String page) throws IOException {
        Matcher port = Pattern.compile("--port (\\d+)").matcher(page);
        assertThat(port.find()).isTrue();
        try {
            new ServerSocket(Integer.parseInt(port.group(1)), 1, InetAddress.getLoopbackAddress()).close();
            return page;
        } catch (IOException taken) {
            return page.replace(port.group(1), String.valueOf(Mosquitto.freePort()));
        }
    }

    private static List<String> blocks(String page, String language) {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static void edit(Path file, List<String> diffs) throws IOException {
        String text = Files.readString(file);
        for (String diff : diffs) {
            text = TemplateText.replace(text, side(diff, "+"), side(diff, "-"));
        }
        assertThat(text).as("the test's own broker must be the only one").doesNotContainPattern("(?m)^url");
        Files.writeString(file, text);
    }

    private static String side(String diff, String without) {
        return diff.lines()
                .filter(line -> !line.startsWith(without))
                .map(line -> line.substring(1) + "\n")
                .collect(Collectors.joining());
    }

    /** The launcher builds where it stands, which here would replace the classes of the running tests. */
    private static void copyCheckout(Path clone) throws IOException {
        Process git = new ProcessBuilder("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
                .directory(ROOT.toFile())
                .start();
        for (String name : new String(git.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\0", -1)) {
            if (Files.isRegularFile(ROOT.resolve(name))) {
                Files.createDirectories(clone.resolve(name).getParent());
                Files.copy(ROOT.resolve(name), clone.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        Files.writeString(clone.resolve(".mvn/maven.config"), "--offline\n");
    }

    private static List<String> inShell(String command) {
        return List.of("sh", "-c", "exec " + command);
    }

    private static Process start(String command, Path log) throws IOException {
        return new ProcessBuilder(inShell(command))
                .directory(log.getParent().toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
    }
}
