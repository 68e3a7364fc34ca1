package onebit.hardware;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Maxim's DS18B20 thermometer, through the kernel's 1-Wire driver. A reading is one conversion, in °C. */
public final class Ds18b20 implements Sensor {
    private static final String FAMILY = "28-";
    private static final Pattern ANSWER =
            Pattern.compile("((?:\\p{XDigit}{2} ){9}): crc=\\p{XDigit}{2} (YES|NO)\\n[^\\n]*t=(-?\\d{1,7})\\s*");

    private final Buses buses;
    private final String id;

    private Ds18b20(Buses buses, String id) {
        this.buses = buses;
        this.id = id;
    }

    /**
     * Opens a thermometer.
     *
     * @param pin the GPIO pin of the bus, for advice if it is not enabled
     * @param id such as {@code 28-0000075a1b2c}, or null for the only one on the bus
     */
    public static Sensor open(Board board, int pin, @Nullable String id) throws IOException {
        List<String> devices = board.buses().oneWireDevices();
        if (devices.isEmpty()) {
            throw new IOException("the 1-Wire bus is not enabled. " + BootConfig.cure(BootConfig.oneWire(pin)));
        }
        List<String> found =
                devices.stream().filter(name -> name.startsWith(FAMILY)).toList();
        if (found.isEmpty()) {
            throw new IOException("no DS18B20 answers on the 1-Wire bus. Check its wire to GPIO " + pin
                    + ", and the 4.7 kΩ resistor from there to 3.3 V.");
        }
        if (id == null ? found.size() > 1 : !found.contains(id)) {
            throw new IOException((id == null ? "there are several DS18B20s" : "no DS18B20 has the id " + id)
                    + ". Set id to one of: " + String.join(", ", found) + ".");
        }
        return new Ds18b20(board.buses(), id == null ? found.get(0) : id);
    }

    // The kernel's driver blocks for the conversion, so this takes no lock that an actuator would wait for.
    @Override
    public double read() throws IOException {
        String text;
        try {
            text = buses.oneWireRead(id);
        } catch (IOException e) {
            throw new IOException("the DS18B20 " + id + " stopped answering. Check its wiring.", e);
        }
        Matcher answer = ANSWER.matcher(text);
        if (!answer.matches() || answer.group(2).equals("NO")) {
            throw failure("gave a garbled answer. Shorten its cable, and check the 4.7 kΩ resistor to 3.3 V.");
        }
        byte[] scratchpad = HexFormat.ofDelimiter(" ").parseHex(answer.group(1).strip());
        // Zeros have a checksum of zero, so the kernel passes them.
        if (Arrays.equals(scratchpad, new byte[scratchpad.length])) {
            throw failure("gave only zeros. Check its data wire for a short to ground.");
        }
        // A true 85 °C has 0x10 in byte 6.
        if (scratchpad[0] == 0x50 && scratchpad[1] == 0x05 && scratchpad[6] == 0x0C) {
            throw failure("gave its power-on value, not a temperature. Wire its VDD to 3.3 V.");
        }
        double celsius = Integer.parseInt(answer.group(3)) / 1000.0;
        if (celsius < -55 || celsius > 125) {
            throw failure("gave " + celsius + " °C, which it cannot measure. Check its supply.");
        }
        return celsius;
    }

    private IOException failure(String what) {
        return new IOException("the DS18B20 " + id + " " + what);
    }
}
