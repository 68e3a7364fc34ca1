package onebit.hardware;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The parts of a Pi's {@code /sys} and {@code /dev} that the drivers look at, as plain files. */
record FakeRoot(Path root) {
    Path write(String path, String text) throws IOException {
        Path file = root.resolve(path);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    /** Adds a PWM chip, linked to its device as the kernel does, and returns its folder. */
    Path pwmChip(int number, String device, int channels) throws IOException {
        String folder = "sys/devices/platform/" + device + "/pwm/pwmchip" + number;
        write(folder + "/npwm", channels + "\n");
        Path chip = write(folder + "/export", "").getParent();
        Files.createSymbolicLink(chip.resolve("device"), Path.of("../../../" + device));
        Path listed = Files.createDirectories(root.resolve("sys/class/pwm")).resolve("pwmchip" + number);
        return Files.createSymbolicLink(listed, chip);
    }

    /** Adds the files of a channel that was just exported, and returns its folder. */
    static Path channel(Path chip, int channel) throws IOException {
        Path folder = Files.createDirectories(chip.resolve("pwm" + channel));
        for (String name : List.of("period", "duty_cycle", "enable")) {
            Files.writeString(folder.resolve(name), "0\n");
        }
        Files.writeString(folder.resolve("polarity"), "normal\n");
        return folder;
    }

    Board board(BoardClock clock) {
        return new Board(new LinuxBuses(root, clock), clock);
    }

    Board board() {
        return board(new SteppedClock(() -> {}));
    }
}
