package onebit.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import onebit.internal.command.fleet.FleetFixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code mvn package} built. {@code .ci/field/node} installs and boots it. */
class PackagesIT {
    private static final Path ROOT = Path.of(System.getProperty("onebit.root")).normalize();
    private static final String VERSION = System.getProperty("onebit.version");
    private static final Path AGENT_DEB = ROOT.resolve("agent-device/target/onebit-agent_" + VERSION + "_all.deb");
    private static final Path DEB = ROOT.resolve("sim-harness/target/onebit_" + VERSION + "_all.deb");
    private static final Pattern FROM_17 = Pattern.compile("JAVA_VERSION=\"(1[7-9]|[2-9]\\d)");

    @TempDir
    Path folder;

    @Test
    void theNodesJarHoldsOnlyTheNodeAndTheLibrariesThatItsCopyrightFileNames() throws IOException {
        Map<String, String> libraries = Map.of(
                "com/google/gson/", "Gson",
                "com/pi4j/", "Pi4J",
                "org/eclipse/paho/", "Paho",
                "org/jspecify/", "JSpecify",
                "org/slf4j/", "SLF4J",
                "org/tinylog/", "tinylog",
                "org/tomlj/", "tomlj",
                "picocli/", "picocli");
        assertThat(ROOT.resolve("agent-device/src/deb/files/copyright"))
                .content()
                .contains(libraries.values());
        try (JarFile jar =
                new JarFile(ROOT.resolve("agent-device/target/onebit-agent.jar").toFile())) {
            List<String> names = jar.stream().map(JarEntry::getName).toList();
            assertThat(names)
                    .filteredOn(name -> name.endsWith(".class") && !name.startsWith("META-INF/versions/"))
                    .filteredOn(name -> libraries.keySet().stream().noneMatch(name::startsWith))
                    .isNotEmpty()
                    .allMatch(name -> name.matches(
                            "onebit/(internal/)?(agent|cli|config|forecast|hardware|learn|mqtt|node|protocol)/.*"));
            assertThat(names)
                    .filteredOn(name -> name.matches(".*\\.(so|dll|dylib|jnilib)"))
                    .isNotEmpty()
                    .allMatch(name -> name.matches("lib/(aarch64|armhf)/.*"));
        }
    }

    @Test
    void theTarballRunsTheDemoAndFlashesACardOutsideTheCheckout() throws Exception {
        run("tar", "-xzf", ROOT.resolve("sim-harness/target/onebit-" + VERSION + ".tar.gz"));
        Path moved = Files.move(folder.resolve("onebit-" + VERSION), folder.resolve("my tools"));
        Path onebit = Files.createSymbolicLink(folder.resolve("onebit"), moved.resolve("bin/onebit"));

        JsonObject demo = JsonParser.parseString(run(onebit, "demo", "--json")).getAsJsonObject();
        assertThat(demo.get("welfare")).isEqualTo(demo.get("optimum"));
        assertThat(folder.resolve("err")).content().doesNotContain("WARNING:");

        run(onebit, "fleet", "init");
        run(onebit, "fleet", "build");
        run(onebit, "fleet", "flash", "window", FleetFixtures.card(folder));
        assertThat(folder.resolve("bootfs/onebit/onebit-agent.deb")).hasSameBinaryContentAs(AGENT_DEB);
    }

    @Test
    void theServiceEndsOnABadFileWithTheCodeThatStopsRestarts() throws Exception {
        Path file = Files.writeString(folder.resolve("node.toml"), "idd = 1");
        Process service = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        ROOT.resolve("agent-device/target/onebit-agent.jar").toString(),
                        "onebit.agent.Service",
                        file.toString())
                .start();
        assertThat(service.getErrorStream()).asString(StandardCharsets.UTF_8).contains(file + ":1: unknown key");
        assertThat(ROOT.resolve("agent-device/src/deb/files/onebit-agent.service"))
                .content()
                .contains("RestartPreventExitStatus=" + service.waitFor() + "\n");
    }

    @Test
    @Tag("debian")
    void noInstalledJavaWarnsOfTheBareJar() throws Exception {
        Set<Path> javas = new TreeSet<>(
                Set.of(Path.of(System.getProperty("java.home"), "bin", "java").toRealPath()));
        try (Stream<Path> homes = Files.list(Path.of("/usr/lib/jvm"))) {
            for (Path home : homes.toList()) {
                Path release = home.resolve("release");
                if (Files.exists(release)
                        && FROM_17.matcher(Files.readString(release)).find()) {
                    javas.add(home.resolve("bin/java").toRealPath());
                }
            }
        }
        for (Path java : javas) {
            run(java, "-XX:TieredStopAtLevel=1", "-jar", ROOT.resolve("sim-harness/target/onebit.jar"), "demo");
            assertThat(folder.resolve("err")).content().as(java.toString()).doesNotContain("WARNING:", "SEVERE:");
        }
    }

    @Test
    @Tag("debian")
    void lintianFindsNoErrorInEitherPackage() throws Exception {
        assertThat(run("lintian", "--fail-on", "error", AGENT_DEB, DEB)).doesNotContain("E: ");
    }

    @Test
    @Tag("debian")
    void systemdHasNothingToSayAboutEitherUnit() throws Exception {
        run("dpkg-deb", "-x", AGENT_DEB, folder);
        // systemd-analyze looks for the unit's program, which is not installed here.
        Path agent = Files.writeString(
                folder.resolve("onebit-agent.service"),
                Files.readString(folder.resolve("lib/systemd/system/onebit-agent.service"))
                        .replace("/usr/bin/onebit-agent", folder + "/usr/bin/onebit-agent"));
        Path install = ROOT.resolve("gateway/src/main/resources/onebit/gateway/fleet/onebit-install.service");
        run("systemd-analyze", "verify", agent, install);
        assertThat(folder.resolve("err")).content().doesNotContain("onebit-");
        assertThat(run(folder.resolve("usr/bin/onebit-agent"), "--version")).isEqualTo("onebit " + VERSION + "\n");
    }

    @Test
    @Tag("debian")
    void systemdHasNothingToSayAboutAFleetsUnitWhichNamesTheLauncherThatWroteIt() throws Exception {
        run("dpkg-deb", "-x", DEB, folder.resolve("100% root"));
        Path onebit = folder.resolve("100% root/usr/bin/onebit");
        run(onebit, "fleet", "init", "--template", "zigbee2mqtt");
        Path unit = Files.writeString(folder.resolve("onebit-fleet.service"), run(onebit, "fleet", "service"));
        assertThat(unit).content().contains("/100%% root/usr/bin/onebit\" fleet run");
        run("systemd-analyze", "verify", unit);
        assertThat(folder.resolve("err")).content().doesNotContain("onebit-");
        assertThat(run(onebit, "fleet", "run", "--help")).contains("--json");
    }

    /** Returns the standard output of a program that must succeed. */
    private String run(Object... command) throws IOException, InterruptedException {
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process process = new ProcessBuilder(
                        Arrays.stream(command).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue())
                    .as(Files.readString(out) + Files.readString(err))
                    .isZero();
            return Files.readString(out);
        } finally {
            process.destroyForcibly();
        }
    }
}
