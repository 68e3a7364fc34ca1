package onebit.sim;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Where tests find files. A test that uses the public data carries the tag "corpus". */
public final class Corpus {
    private Corpus() {}

    /** Returns a file of the public data, and skips the test if that was not given. */
    public static Path file(String name) {
        String folder = System.getProperty("onebit.corpus", "");
        assumeTrue(!folder.isEmpty(), "onebit.corpus is not set");
        return Path.of(folder, name);
    }

    /** Returns a file of the project's own examples. */
    public static Path example(String name) {
        return Path.of(System.getProperty("onebit.root"), "examples", name).normalize();
    }
}
