package onebit.gateway.fleet;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Objects;
import onebit.config.AtomicFile;
import onebit.config.BadInputException;
import onebit.config.TextFile;
import org.jspecify.annotations.Nullable;

/** Files and folders that only their owner can read. */
final class PrivateFiles {
    private static final int MAX_BYTES = 1 << 16;

    private PrivateFiles() {}

    /** Gives a file this text, and returns whether that changed it. */
    static boolean write(Path file, String text) throws IOException {
        folder(Objects.requireNonNull(file.getParent()));
        if (Files.isRegularFile(file)
                && Arrays.equals(Files.readAllBytes(file), text.getBytes(StandardCharsets.UTF_8))) {
            restrict(file, "rw-------");
            return false;
        }
        AtomicFile.writePrivate(file, text);
        return true;
    }

    /** Returns the text of a file that an earlier build left, or null. */
    static @Nullable String kept(Path file) throws IOException {
        if (Files.notExists(file)) {
            return null;
        }
        String text = TextFile.read(file, MAX_BYTES);
        restrict(file, "rw-------");
        return text;
    }

    static void folder(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(folder + ": a file stands where a folder is needed. Move it away.");
        }
        Files.createDirectories(folder);
        restrict(folder, "rwx------");
    }

    private static void restrict(Path path, String permissions) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        if (view != null) {
            view.setPermissions(PosixFilePermissions.fromString(permissions));
        }
    }
}
