package onebit.hardware;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** One BME280's factory constants, and the datasheet's formulas from raw values to units. Names are the datasheet's. */
final class Bme280Calibration {
    private final double[] t = new double[4];
    private final double[] p = new double[10];
    private final double[] h = new double[7];

    /** Takes the 26 bytes at 0x88 and the 7 at 0xE1. */
    Bme280Calibration(ByteBuffer first, ByteBuffer second) {
        first.order(ByteOrder.LITTLE_ENDIAN);
        second.order(ByteOrder.LITTLE_ENDIAN);
        for (double[] constants : List.of(t, p)) {
            constants[1] = first.getShort() & 0xFFFF;
            for (int i = 2; i < constants.length; i++) {
                constants[i] = first.getShort();
            }
        }
        h[1] = first.get(25) & 0xFF;
        h[2] = second.getShort(0);
        h[3] = second.get(2) & 0xFF;
        // Two signed 12-bit numbers share the middle byte.
        h[4] = (second.get(3) << 4) | (second.get(4) & 0x0F);
        h[5] = (second.get(5) << 4) | ((second.get(4) >> 4) & 0x0F);
        h[6] = second.get(6);
    }

    /** Returns the temperature in 5120ths of a degree, on which the other two depend. */
    double fineTemperature(int raw) {
        double x = raw / 0x1p14 - t[1] / 0x1p10;
        return x * t[2] + x * x * t[3] / 64;
    }

    double pascals(int raw, double fine) {
        double x = fine / 2 - 64_000;
        double offset = (x * x * p[6] / 0x1p17 + x * p[5] / 2 + p[4] * 0x1p16) / 0x1p12;
        double sensitivity = p[1] * (1 + (x * x * p[3] / 0x1p19 + x * p[2]) / 0x1p34);
        double linear = (0x1p20 - raw - offset) * 6250 / sensitivity;
        return linear + (linear * linear * p[9] / 0x1p31 + linear * p[8] / 0x1p15 + p[7]) / 16;
    }

    double percent(int raw, double fine) {
        double x = fine - 76_800;
        double offset = h[4] * 64 + x * h[5] / 0x1p14;
        double gain = h[2] / 0x1p16 * (1 + x * h[6] / 0x1p26 * (1 + x * h[3] / 0x1p26));
        double linear = (raw - offset) * gain;
        return Math.max(0, Math.min(100, linear * (1 - linear * h[1] / 0x1p19)));
    }
}
