package onebit.hardware;

import java.util.List;

/** The lines of a Raspberry Pi's {@code config.txt} that enable each bus. They are the same on the Pi 3, 4 and 5. */
public final class BootConfig {
    private BootConfig() {}

    /** Returns no line for buses above 1, whose overlays differ from model to model. */
    public static List<String> i2c(int bus) {
        return switch (bus) {
            case 0 -> List.of("dtparam=i2c_vc=on");
            case 1 -> List.of("dtparam=i2c_arm=on");
            default -> List.of();
        };
    }

    /** Also turns off the headphone jack, whose driver takes the PWM clock. */
    public static List<String> pwm(int pin) {
        return List.of("dtparam=audio=off", "dtoverlay=pwm,pin=" + pin + ",func=" + (pin < 18 ? 4 : 2));
    }

    public static List<String> oneWire(int pin) {
        return List.of("dtoverlay=w1-gpio,gpiopin=" + pin);
    }

    /** Has the firmware drive a pin from power-on, long before the node starts. */
    public static List<String> output(int pin, boolean high) {
        return List.of("gpio=" + pin + "=op," + (high ? "dh" : "dl"));
    }

    static String cure(List<String> lines) {
        return "Add '" + String.join("' and '", lines) + "' to /boot/firmware/config.txt, and reboot.";
    }
}
