package onebit.hardware;

import java.util.Locale;

/** Where a chip sits: the number of its bus, and its 7-bit address there. */
public record I2cAddress(int bus, int address) {
    public I2cAddress {
        if (bus < 0 || address < 0x03 || address > 0x77) {
            throw new IllegalArgumentException("no I2C chip can have address " + address + " on bus " + bus);
        }
    }

    /** Writes a byte as datasheets do. */
    public static String hex(int value) {
        return String.format(Locale.ROOT, "0x%02X", value);
    }

    @Override
    public String toString() {
        return hex(address) + " on I2C bus " + bus;
    }
}
