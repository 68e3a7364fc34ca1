package onebit.hardware;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;

/** Bosch's BME280, or a BMP280. A reading is one forced measurement, in °C, pascals or percent relative humidity. */
public final class Bme280 implements Sensor {
    /** The addresses with SDO low and high. */
    public static final List<Integer> ADDRESSES = List.of(0x76, 0x77);

    private static final int ID = 0xD0;
    private static final int RESET = 0xE0;
    private static final int HUMIDITY_CONTROL = 0xF2;
    private static final int STATUS = 0xF3;
    private static final int CONTROL = 0xF4;
    private static final int DATA = 0xF7;
    private static final int BME280_ID = 0x60;
    private static final int BMP280_ID = 0x58;
    private static final int FORCE_ONE_SAMPLE = 0x25;
    private static final int MODE_BITS = 0x03;
    private static final int BUSY_BITS = 0x09;
    private static final int SKIPPED = 0x80000;
    private static final int SKIPPED_HUMIDITY = 0x8000;
    private static final Duration START_UP = Duration.ofMillis(2);
    private static final Duration CONVERSION = Duration.ofMillis(10);

    private final I2cLink link;
    private final Bme280Calibration calibration;
    private final Measure measure;

    private Bme280(I2cLink link, Bme280Calibration calibration, Measure measure) {
        this.link = link;
        this.calibration = calibration;
        this.measure = measure;
    }

    public static Sensor open(Board board, I2cAddress at, Measure measure) throws IOException {
        return I2cLink.open(board, "BME280", at, ADDRESSES, link -> {
            int id = link.readByte(ID);
            if (id != BME280_ID && id != BMP280_ID) {
                throw link.stranger();
            }
            if (id == BMP280_ID && measure == Measure.HUMIDITY) {
                throw link.failure("is a BMP280, which has no humidity. Fit a BME280, or change measure.");
            }
            // Another program may have left the filter on, which would mix earlier rounds into a reading.
            link.write(RESET, 0xB6);
            link.await(START_UP, () -> (link.readByte(STATUS) & BUSY_BITS) == 0);
            ByteBuffer first = link.read(0x88, 26);
            if (first.getShort(0) == 0 || first.getShort(0) == -1 || first.getShort(6) == 0) {
                throw link.failure("has no calibration. Check the wiring, or replace it.");
            }
            ByteBuffer second = id == BME280_ID ? link.read(0xE1, 7) : ByteBuffer.allocate(7);
            return new Bme280(link, new Bme280Calibration(first, second), measure);
        });
    }

    @Override
    public double read() throws IOException {
        // A failed read may have left a measurement running, whose result would be taken for this one.
        link.await(Duration.ZERO, this::idle);
        if (measure == Measure.HUMIDITY) {
            // It takes effect only with the next write of CONTROL.
            link.write(HUMIDITY_CONTROL, 0x01);
        }
        link.write(CONTROL, FORCE_ONE_SAMPLE);
        link.await(CONVERSION, this::idle);
        ByteBuffer data = link.read(DATA, 8);
        int pressure = data.getInt(0) >>> 12;
        int temperature = data.getInt(3) >>> 12;
        int humidity = data.getShort(6) & 0xFFFF;
        // The marks of a skipped measurement are also possible values, so the registers decide whether it was one.
        if ((temperature == SKIPPED || pressure == SKIPPED || humidity == SKIPPED_HUMIDITY) && !configured()) {
            throw link.restarted();
        }
        if ((temperature == SKIPPED && pressure == SKIPPED) || temperature == 0 || temperature == 0xFFFFF) {
            throw link.failure("gave no measurement. Check its wiring and supply.");
        }
        double fine = calibration.fineTemperature(temperature);
        return switch (measure) {
            case TEMPERATURE -> fine / 5120;
            case PRESSURE -> calibration.pascals(pressure, fine);
            case HUMIDITY -> calibration.percent(humidity, fine);
        };
    }

    @Override
    public void close() {
        link.close();
    }

    private boolean idle() throws IOException {
        ByteBuffer statusAndControl = link.read(STATUS, 2);
        return (statusAndControl.get() & BUSY_BITS) == 0 && (statusAndControl.get() & MODE_BITS) == 0;
    }

    private boolean configured() throws IOException {
        return link.readByte(CONTROL) == (FORCE_ONE_SAMPLE & ~MODE_BITS)
                && (measure != Measure.HUMIDITY || (link.readByte(HUMIDITY_CONTROL) & 0x07) == 0x01);
    }

    /** What a reading is. */
    public enum Measure {
        TEMPERATURE,
        PRESSURE,
        HUMIDITY
    }
}
