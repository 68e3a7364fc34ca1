package onebit.sim.chips;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Supplier;
import onebit.hardware.BoardClock;

/** A BME280 or BMP280 in forced mode. It is given raw values, so that no formula is shared with the driver. */
final class Bme280Chip extends I2cChip {
    private static final int HUMIDITY_CONTROL = 0xF2;
    private static final int STATUS = 0xF3;
    private static final int CONTROL = 0xF4;
    private static final int DATA = 0xF7;
    private static final byte[] SKIPPED = HexFormat.of().parseHex("8000008000008000");

    private final byte[] registers = new byte[256];
    private final Supplier<byte[]> rawData;
    private int pointer;

    /** Takes the chip's id, its 26 and 7 bytes of calibration, and the 8 bytes of each measurement. */
    Bme280Chip(BoardClock clock, int id, byte[] first, byte[] second, Supplier<byte[]> rawData) {
        super(clock);
        this.rawData = rawData;
        registers[0xD0] = (byte) id;
        System.arraycopy(first, 0, registers, 0x88, 26);
        System.arraycopy(second, 0, registers, 0xE1, 7);
        powerOn();
    }

    // A write is pairs of register and value: the pointer advances only in a read.
    @Override
    void accept(int[] bytes) {
        pointer = bytes[0];
        for (int i = 0; i + 1 < bytes.length; i += 2) {
            store(bytes[i], bytes[i + 1]);
        }
    }

    @Override
    byte[] answer(int count) {
        return Arrays.copyOfRange(registers, pointer, pointer + count);
    }

    @Override
    void powerOn() {
        Arrays.fill(registers, HUMIDITY_CONTROL, DATA, (byte) 0);
        System.arraycopy(SKIPPED, 0, registers, DATA, SKIPPED.length);
    }

    private void store(int register, int value) {
        if (register == 0xE0 && value == 0xB6) {
            reset();
            registers[STATUS] = 0x01;
            convert(2000, () -> registers[STATUS] = 0);
        } else if (register == HUMIDITY_CONTROL || register == 0xF5) {
            registers[register] = (byte) value;
        } else if (register == CONTROL && !converting()) {
            registers[CONTROL] = (byte) value;
            if ((value & 3) != 0) {
                measure(samples(value >> 5), samples(value >> 2), samples(registers[HUMIDITY_CONTROL]));
            }
        }
    }

    private void measure(int temperatures, int pressures, int humidities) {
        byte[] raw = rawData.get();
        registers[STATUS] = 0x08;
        convert(2400 + 2300L * (temperatures + pressures + humidities), () -> {
            System.arraycopy(pressures > 0 ? raw : SKIPPED, 0, registers, DATA, 3);
            System.arraycopy(temperatures > 0 ? raw : SKIPPED, 3, registers, DATA + 3, 3);
            System.arraycopy(humidities > 0 ? raw : SKIPPED, 6, registers, DATA + 6, 2);
            registers[STATUS] = 0;
            registers[CONTROL] = (byte) (registers[CONTROL] & ~3);
        });
    }

    private static int samples(int setting) {
        return Math.min(16, (1 << (setting & 7)) >> 1);
    }
}
