package onebit.sim.chart;

import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Path;
import onebit.config.RunFailedException;

/** For tests that draw, which a JDK on a machine without fonts cannot. */
public final class Drawing {
    private Drawing() {}

    /** Opens a folder, and skips the test if there are no fonts. */
    public static Folder folder(Path path) {
        try {
            return Folder.open(path);
        } catch (RunFailedException e) {
            return abort(e.getMessage());
        }
    }
}
