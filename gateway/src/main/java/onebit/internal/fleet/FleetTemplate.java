package onebit.internal.fleet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.TextFile;

/** The commented fleet files to start from. Each is a resource beside this class. */
public enum FleetTemplate {
    PLAIN("three Pi nodes, tuned once (the default)", "Edit it", false),
    PI("Pi nodes with a light sensor and a dimmed lamp", "Give it your broker's host and your nodes", false),
    ZIGBEE2MQTT(
            "Zigbee lamps and light sensors",
            "Give it your broker and your desks, and read what it says of battery sensors",
            true),
    TASMOTA("Tasmota dimmers and light sensors", "Give it your broker and your desks", true),
    WIFI("the channels of access points that run hostapd", "Give it your access points and their interface", true);

    private final String subject;
    private final String edit;
    private final boolean oneMachine;

    FleetTemplate(String subject, String edit, boolean oneMachine) {
        this.subject = subject;
        this.edit = edit;
        this.oneMachine = oneMachine;
    }

    /** Finds one by its label, whatever the case and the hyphens. The error lists them all. */
    public static FleetTemplate named(String name) {
        String wanted = name.strip().replace("-", "");
        return Arrays.stream(values())
                .filter(template -> template.label().equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> new BadInputException("--template: there is no template " + Printable.quoted(name)
                        + ". Choose one of these:"
                        + Arrays.stream(values())
                                .map(one -> String.format("\n  %-12s %s", one.label(), one.subject))
                                .collect(Collectors.joining())));
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns what its user must do to the file, as a sentence without its full stop. */
    public String edit() {
        return edit;
    }

    /** Returns whether all its nodes run on one machine, and so need no files built for them. */
    public boolean oneMachine() {
        return oneMachine;
    }

    /** Writes it, unless the file exists. */
    public void write(Path file) {
        try (InputStream text = Objects.requireNonNull(FleetTemplate.class.getResourceAsStream(label() + ".toml"))) {
            Files.createDirectories(file.toAbsolutePath().resolveSibling("."));
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(file + ": this exists already. Name another file, or remove it first.");
            }
            Files.copy(text, file);
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be written: " + TextFile.reason(e) + ".", e);
        }
    }
}
