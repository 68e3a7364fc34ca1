package onebit.sim.chart;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.RunFailedException;

/** Where figures and tables go. It is opened before the work, so that no long run ends with nowhere to write. */
public final class Folder {
    private final Path path;
    private final List<Path> written = new ArrayList<>();

    private Folder(Path path) {
        this.path = path;
    }

    /**
     * Opens a folder, and makes it if need be.
     *
     * @throws BadInputException if it cannot be written to
     * @throws RunFailedException if this machine cannot draw text
     */
    public static Folder open(Path path) {
        requireFonts();
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new BadInputException(named(path) + " is a file. Name a folder for the figures.");
        }
        try {
            Files.createDirectories(path);
            Files.delete(Files.createTempFile(path, ".onebit", ".probe"));
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot write to the folder " + named(path) + ": " + cause(e) + ". Name another.", e);
        }
        return new Folder(path);
    }

    /** Writes NAME.csv, NAME.svg and NAME.png, in place of any that are there. */
    public void write(String name, Sheet sheet, Figure figure) {
        write(name, sheet);
        save(name + ".svg", figure::svg);
        save(name + ".png", figure::png);
    }

    /** Writes NAME.csv, in place of any that is there. */
    public void write(String name, Sheet sheet) {
        save(name + ".csv", () -> sheet.csv().getBytes(StandardCharsets.UTF_8));
    }

    /** Returns the files written so far. */
    public List<Path> written() {
        return List.copyOf(written);
    }

    private void save(String name, Content content) {
        Path file = path.resolve(name);
        try {
            Files.write(file, content.bytes());
        } catch (IOException e) {
            throw new RunFailedException(
                    "cannot write " + named(file) + ": " + cause(e) + ". Make room for it, or name another folder.", e);
        }
        written.add(file);
    }

    /** Java reports missing fonts, or a missing library for them, in several ways, most of them as an Error. */
    private static void requireFonts() {
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        try {
            Figure.outline("onebit");
        } catch (RuntimeException | LinkageError | InternalError e) {
            throw new RunFailedException(
                    "cannot draw figures, because Java finds no fonts on this machine. On Debian, install them with:"
                            + " apt install fontconfig fonts-dejavu-core libharfbuzz0b",
                    e);
        }
    }

    private static String named(Path path) {
        return Printable.of(path.toString());
    }

    private static String cause(IOException e) {
        if (e instanceof FileSystemException refused) {
            return Objects.requireNonNullElse(
                    refused.getReason(),
                    e instanceof AccessDeniedException ? "permission denied" : "it cannot be made");
        }
        return String.valueOf(e.getMessage());
    }

    @FunctionalInterface
    private interface Content {
        byte[] bytes() throws IOException;
    }
}
