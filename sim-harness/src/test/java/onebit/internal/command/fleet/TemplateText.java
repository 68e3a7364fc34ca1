package onebit.internal.command.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import onebit.sim.Cli;

/** The edits that a user makes to what {@code fleet init} wrote. */
final class TemplateText {
    private TemplateText() {}

    /** Runs {@code fleet init} in a folder, and returns the text of its {@code fleet.toml}. */
    static String init(Path folder, String template) throws IOException {
        Path file = folder.resolve("fleet.toml");
        assertThat(Cli.run("fleet", "init", "--template", template, file).exit())
                .isZero();
        return Files.readString(file);
    }

    /** Replaces a text that must stand there once, so that no test is left with a template's own broker. */
    static String replace(String text, String old, String replacement) {
        assertThat(text).containsOnlyOnce(old);
        return text.replace(old, replacement);
    }

    /** Follows the comment on battery sensors, if there is one. */
    static String forBatteries(String text) {
        return text.contains("# on_change")
                ? text.replaceAll("(?m)^(timeout|settle) = .*\n", "")
                        .replaceAll("(?m)^# ((timeout|settle|on_change) = )", "$1")
                : text;
    }
}
