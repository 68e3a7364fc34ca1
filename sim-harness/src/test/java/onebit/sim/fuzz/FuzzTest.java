package onebit.sim.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import onebit.sim.Corpus;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jazzer on our own parsers. What it finds is saved among the test resources, and replayed by every build. */
class FuzzTest {
    private static final Path ROOT = Path.of(System.getProperty("onebit.root")).normalize();

    private static Path findings(String target) {
        return ROOT.resolve("sim-harness/src/test/resources/onebit/sim/fuzz").resolve(target);
    }

    private static List<byte[]> inputs(String target) throws IOException {
        List<byte[]> inputs = new ArrayList<>();
        switch (target) {
            case "wire" ->
                Files.readAllLines(ROOT.resolve("core/src/test/resources/onebit/protocol/wire-v1.txt")).stream()
                        .filter(line -> !line.startsWith("#"))
                        .forEach(line -> inputs.add(HexFormat.of().parseHex(line.replaceAll("^\\w+| ", ""))));
            case "journal" ->
                inputs.add(Files.readAllBytes(
                        ROOT.resolve("gateway/src/test/resources/onebit/gateway/journal/journal-v1.bin")));
            default -> {
                inputs.add(Files.readAllBytes(Corpus.example("games/pumps.nfg")));
                inputs.add("NFG 1 R \"\" { \"a\" \"b\" } { 2 1 } 1/2 -3e2 .5, 4".getBytes(StandardCharsets.UTF_8));
            }
        }
        if (Files.isDirectory(findings(target))) {
            try (Stream<Path> files = Files.list(findings(target))) {
                for (Path file : files.sorted().toList()) {
                    inputs.add(Files.readAllBytes(file));
                }
            }
        }
        return inputs;
    }

    @ParameterizedTest
    @ValueSource(strings = {"wire", "journal", "nfg"})
    void theFindingsAndSeededMutationsOfThemAreAcceptedOrRefusedProperly(String target) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<byte[]> inputs = inputs(target);
        for (int trial = 0; trial < 3000; trial++) {
            byte[] bytes = inputs.get(trial % inputs.size()).clone();
            for (int left = trial < inputs.size() ? 0 : random.nextInt(1, 3); left > 0; left--) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(random.nextBoolean() ? 8 : 256);
            }
            assertThatCode(() -> Targets.ALL.get(target).accept(bytes))
                    .as(HexFormat.of().formatHex(bytes))
                    .doesNotThrowAnyException();
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"wire", "journal", "nfg"})
    void jazzerFindsNothing(String target, @TempDir Path folder) throws Exception {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        for (byte[] input : inputs(target)) {
            Files.write(Files.createTempFile(corpus, "seed", ""), input);
        }
        Path log = folder.resolve("log");
        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-Donebit.target=" + target,
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + Targets.class.getName(),
                        "--instrumentation_includes=onebit.**",
                        "--reproducer_path=" + folder,
                        "-artifact_prefix=" + Files.createDirectories(findings(target)) + "/",
                        "-max_total_time=" + Integer.getInteger("onebit.fuzzSeconds", 60),
                        "-timeout=20",
                        "-report_slow_units=20",
                        corpus.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();

        int exit = jazzer.waitFor();

        List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        assertThat(exit)
                .as(String.join("\n", lines.subList(Math.max(0, lines.size() - 40), lines.size())))
                .isZero();
        System.out.println(target + ": "
                + lines.stream()
                        .filter(line -> line.startsWith("Done"))
                        .findFirst()
                        .orElseThrow());
    }
}
