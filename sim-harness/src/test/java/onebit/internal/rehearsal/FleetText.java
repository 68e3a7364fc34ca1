package onebit.internal.rehearsal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A fleet of two lamps and their room, in a test's folder. Its broker and its password do not exist. */
record FleetText(Path folder) {
    static final String BH1750 = "type = 'bh1750'\nsettle = '2s'";

    /** The nodes come in another order than the room's agents, and want other light than the room says. */
    static final String NODES = """
            [nodes.right]
            utility.target = 120
            utility.weight = 2
            [nodes.left]
            """;

    Path fleet(String trial) throws IOException {
        return fleet(trial, BH1750, NODES);
    }

    Path fleet(String trial, String sensor, String nodes) throws IOException {
        return Files.writeString(folder.resolve("fleet.toml"), """
                fleet = "test"
                [broker]
                url = "mqtt://127.0.0.1:1"
                username = "lamps"
                password_file = "absent"
                [trial]
                %s
                [defaults.sensor]
                %s
                [defaults.actuator]
                type = "pwm"
                pin = 18
                levels = [0.0, 0.5, 1.0]
                names = ["off", "half", "full"]
                safe = "half"
                [defaults.utility]
                type = "target"
                target = 400
                band = 400
                noise = 0
                cost = [0.0, 0.01, 0.02]
                %s
                """.formatted(trial, sensor, nodes));
    }

    /** Each lamp gives its own sensor 400 lx, and the other 100. */
    Path room(String more) throws IOException {
        Files.writeString(folder.resolve("gains.csv"), "sensor,Left,Right\nLeft,400,100\nRight,100,400\n");
        return Files.writeString(folder.resolve("room.toml"), """
                model = "lighting"
                gains = "gains.csv"
                levels = [0.0, 0.5, 1.0]
                targets = 500
                band = 100
                """ + more);
    }
}
