package onebit.learn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Scales each number in the learners' source by 0.75 and by 2 in turn, and requires a pin to fail. Those that cannot change what
 * is played are listed, with the reason, in {@code unpinned-numbers.properties}. {@code -Donebit.mutants=REGEX} tries
 * only some.
 */
@Tag("slow")
class PinCoverageTest {
    private static final Path SOURCE = Path.of(System.getProperty("onebit.root"), "core/src/main/java/onebit");

    /** Only the gateway works out their rounds, and no journal replays them, so releases need not play them alike. */
    private static final List<String> UNREPLAYED = List.of("track", "steady");

    @TempDir
    Path scratch;

    @Test
    void changingAnyNumberThatAffectsPlayFailsAPin() throws Exception {
        String chosen = System.getProperty("onebit.mutants", ".*");
        List<Path> files =
                new ArrayList<>(List.of(SOURCE.resolve("learn/Draws.java"), SOURCE.resolve("learn/Scale.java")));
        try (Stream<Path> tree = Files.walk(SOURCE.resolve("internal/learn"))) {
            tree.filter(file -> file.toString().matches(".*[A-Z]\\w*\\.java"))
                    .filter(file ->
                            !UNREPLAYED.contains(file.getParent().getFileName().toString()))
                    .sorted()
                    .forEach(files::add);
        }
        assertThat(pinsHold(scratch, "")).as("the pins hold without a change").isTrue();

        List<String> survivors = new ArrayList<>();
        int tried = 0;
        for (Path file : files) {
            List<Path> neighbours = files.stream()
                    .filter(one -> one.getParent().equals(file.getParent()))
                    .toList();
            List<Mutant> mutants = new ArrayList<>(Mutant.of(file, 0.75));
            mutants.addAll(Mutant.of(file, 2));
            for (Mutant mutant : mutants) {
                if (mutant.name().matches(chosen)) {
                    Path classes = Files.createDirectory(scratch.resolve("mutant" + tried++));
                    mutant.compile(neighbours, classes);
                    if (pinsHold(classes, file.getParent().getFileName().toString())) {
                        System.out.println("No pin fails for " + mutant.name());
                        survivors.add(mutant.name());
                    }
                }
            }
        }
        System.out.println((tried - survivors.size()) + " of " + tried + " changed numbers fail a pin.");

        assertThat(tried).isPositive();
        assertThat(survivors)
                .hasSameElementsAs(unpinned().stringPropertyNames().stream()
                        .filter(name -> name.matches(chosen))
                        .toList());
    }

    private static Properties unpinned() throws IOException {
        Properties reasons = new Properties();
        try (InputStream file = PinCoverageTest.class.getResourceAsStream("unpinned-numbers.properties")) {
            reasons.load(file);
        }
        return reasons;
    }

    /** Plays the pins with these classes ahead of the real ones. A learner that throws or hangs fails its pin. */
    private static boolean pinsHold(Path classes, String learnersPackage) throws Exception {
        URL[] path = {classes.toUri().toURL(), home(Course.class), home(PinnedTrial.class)};
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            var check = loader.loadClass(PinnedTrial.class.getName()).getMethod("allHold", String.class);
            FutureTask<Object> play = new FutureTask<>(() -> check.invoke(null, learnersPackage));
            Thread thread = new Thread(play);
            thread.setDaemon(true);
            thread.start();
            return (Boolean) play.get(3, TimeUnit.MINUTES);
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof InvocationTargetException thrown
                    && thrown.getCause() instanceof RuntimeException) {
                return false;
            }
            throw e;
        }
    }

    private static URL home(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }
}
