package onebit.sim.chips;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import onebit.hardware.Board;

/**
 * A room of lamps and light sensors, with an emulated Pi for each node. On Pi i, a BH1750 at 0x23 on I2C bus 1 is
 * sensor i, and a PWM on GPIO 18 or an active-high relay on GPIO 17 drives lamp i. It is thread-safe.
 */
public final class EmulatedRoom implements AutoCloseable {
    private static final int SENSOR_ADDRESS = 0x23;
    private static final int RELAY_PIN = 17;
    private static final int PWM_PIN = 18;

    private final double[][] luxGains;
    private final double[] ambientLux;
    private final double[] levels;
    private final List<EmulatedPi> pis;

    /**
     * Makes a room with every lamp off.
     *
     * @param luxGains a row per sensor and a column per lamp: the lux that the lamp adds there at level 1
     * @param ambientLux each sensor's light with every lamp off
     */
    public EmulatedRoom(double[][] luxGains, double[] ambientLux) {
        if (luxGains.length == 0
                || ambientLux.length != luxGains.length
                || Arrays.stream(luxGains).anyMatch(row -> row.length != luxGains[0].length)) {
            throw new IllegalArgumentException("each sensor needs an ambient light, and a gain for each lamp");
        }
        this.luxGains = Arrays.stream(luxGains).map(double[]::clone).toArray(double[][]::new);
        this.ambientLux = ambientLux.clone();
        this.levels = new double[luxGains[0].length];
        this.pis = IntStream.range(0, Math.max(levels.length, luxGains.length))
                .mapToObj(this::wire)
                .toList();
    }

    /** Returns a node's Pi as a program that has just started sees it. Closing that board leaves the lamp as it is. */
    public Board board(int node) {
        return pis.get(node).board();
    }

    /** Returns a lamp's level, from 0 to 1. */
    public synchronized double level(int lamp) {
        return levels[lamp];
    }

    /** Changes a sensor's light with every lamp off, as daylight does. */
    public synchronized void setAmbient(int sensor, double lux) {
        ambientLux[sensor] = lux;
    }

    /** Returns the true light at a sensor, which its chip rounds to a count. */
    public synchronized double lux(int sensor) {
        double lux = ambientLux[sensor];
        for (int lamp = 0; lamp < levels.length; lamp++) {
            lux += luxGains[sensor][lamp] * levels[lamp];
        }
        return lux;
    }

    /** Closes every board that is still open. */
    @Override
    public void close() {
        pis.forEach(EmulatedPi::close);
    }

    private EmulatedPi wire(int node) {
        EmulatedPi pi = new EmulatedPi();
        if (node < luxGains.length) {
            pi.i2cChips.put(SENSOR_ADDRESS, new Bh1750Chip(pi.clock, () -> lux(node)));
        }
        pi.header.watch((pin, level) -> {
            if (node < levels.length && (pin == PWM_PIN || pin == RELAY_PIN)) {
                dim(node, level);
            }
        });
        return pi;
    }

    private synchronized void dim(int lamp, double level) {
        levels[lamp] = level;
    }
}
