package onebit.hardware;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Looks at the files under {@code /sys} and {@code /dev}. */
final class KernelFiles {
    private KernelFiles() {}

    /** Returns a folder's matching entries in order, or none if there is no such folder. */
    static List<Path> list(Path folder, String glob) throws IOException {
        List<Path> entries = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder, glob)) {
                stream.forEach(entries::add);
            }
        }
        Collections.sort(entries);
        return entries;
    }

    /** Throws unless this process may write to a file that udev gives to {@code group}. */
    static void requireAccess(Path file, String group) throws IOException {
        if (!Files.isWritable(file)) {
            throw new IOException("no permission to use " + file + ". Run 'sudo usermod -aG " + group + " "
                    + System.getProperty("user.name") + "', then log in again or restart the service.");
        }
    }
}
