package onebit.internal.command.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Three access points among their neighbours' networks, behind stand-ins for ssh, iw, hostapd_cli and sleep. */
final class MockAccessPoints {
    static final List<String> IDS = List.of("ap-hall", "ap-office", "ap-kitchen");
    static final List<Integer> TODAY = List.of(2412, 2437, 2462);

    private static final List<Integer> CHANNELS = List.of(2412, 2437, 2462);

    /** The percentage of a row's air that a column takes when they share a channel. */
    private static final int[][] EACH_OTHER = {{0, 25, 20}, {25, 0, 5}, {20, 5, 0}};

    /** The percentage of a row's air that others' networks take on each channel. */
    private static final int[][] NEIGHBOURS = {{25, 5, 10}, {5, 30, 20}, {5, 15, 35}};

    private final Path air;

    MockAccessPoints(Path air) throws IOException {
        this.air = air;
        install("local", "ssh");
        install("remote", "iw", "hostapd_cli", "sleep");
        List<String> hears = new ArrayList<>();
        for (int ap = 0; ap < IDS.size(); ap++) {
            String id = IDS.get(ap);
            Files.writeString(air.resolve(id + ".mhz"), TODAY.get(ap) + "\n");
            Files.writeString(air.resolve(id + ".next"), TODAY.get(ap) + "\n");
            Files.writeString(air.resolve(id + ".calls"), "0\n");
            for (int other = 0; other < IDS.size(); other++) {
                hears.add(id + " " + IDS.get(other) + " " + EACH_OTHER[ap][other]);
            }
            for (int channel = 0; channel < CHANNELS.size(); channel++) {
                hears.add(id + " " + CHANNELS.get(channel) + " " + NEIGHBOURS[ap][channel]);
                // After a day, the totals say nothing of the last seconds.
                Files.writeString(
                        air.resolve(id + "." + CHANNELS.get(channel)), "86400000 4320000" + ap + " 9000000\n");
            }
        }
        Files.write(air.resolve("hears"), hears);
    }

    /** Returns an environment in which the stand-in is the only ssh that can be found. */
    Map<String, String> environment() {
        return Map.of("PATH", air.resolve("local").toString());
    }

    void loseSurveys(String id) throws IOException {
        Files.createFile(air.resolve(id + ".no-survey"));
    }

    List<Integer> channels() throws IOException {
        List<Integer> channels = new ArrayList<>();
        for (String id : IDS) {
            channels.add(
                    Integer.valueOf(Files.readString(air.resolve(id + ".mhz")).strip()));
        }
        return channels;
    }

    /** Returns the sum of the percentages of air that the access points lose on these channels. */
    static int airLost(List<Integer> channels) {
        int lost = 0;
        for (int ap = 0; ap < IDS.size(); ap++) {
            lost += NEIGHBOURS[ap][CHANNELS.indexOf(channels.get(ap))];
            for (int other = 0; other < IDS.size(); other++) {
                lost += channels.get(other).equals(channels.get(ap)) ? EACH_OTHER[ap][other] : 0;
            }
        }
        return lost;
    }

    static int leastAirLost() {
        return IntStream.range(0, 27)
                .map(joint -> airLost(IntStream.of(1, 3, 9)
                        .mapToObj(place -> CHANNELS.get(joint / place % 3))
                        .toList()))
                .min()
                .orElseThrow();
    }

    private void install(String folder, String... programs) throws IOException {
        for (String program : programs) {
            Path copy = Files.createDirectories(air.resolve(folder)).resolve(program);
            try (InputStream script = MockAccessPoints.class.getResourceAsStream("/fleet/access-point/" + program)) {
                Files.copy(script, copy);
            }
            assertThat(copy.toFile().setExecutable(true)).isTrue();
        }
    }
}
