package onebit.agent.run;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import onebit.agent.config.Sensing;
import onebit.config.Quantities;
import onebit.hardware.Actuator;
import onebit.hardware.Sensor;
import onebit.internal.agent.PartThread;
import onebit.internal.learn.track.Curve;
import onebit.protocol.NodeId;
import onebit.protocol.Warnings;
import onebit.protocol.node.PartFailure;

/** A sensor and an actuator. A bad reading is tried again a few times, and never replaced by a made-up one. */
public final class PartsBody implements Body {
    private static final long RETRY_PAUSE_NANOS = Duration.ofMillis(20).toNanos();

    private final String sensorName;
    private final Sensor sensor;
    private final Sensing sensing;
    private final Actuator actuator;
    private final Warnings warnings;
    private long clamped;

    public PartsBody(NodeId id, String sensorName, Sensor sensor, Sensing sensing, Actuator actuator) {
        this.sensorName = sensorName;
        this.sensor = sensor;
        this.sensing = sensing;
        this.actuator = actuator;
        warnings = new Warnings(new NodeLog(id, true));
    }

    /** Moves an actuator, whatever way its driver has of failing. */
    public static void apply(Actuator actuator, int action) throws PartFailure {
        try {
            actuator.apply(action);
        } catch (IOException | RuntimeException e) {
            throw new PartFailure("its actuator failed", reason(e));
        }
    }

    @Override
    public void apply(int action) throws PartFailure {
        apply(actuator, action);
    }

    @Override
    public Measurement measure(int action, long round) throws PartFailure {
        for (int retriesLeft = sensing.retries(); ; retriesLeft--) {
            try {
                double reading = withinRange(plausibleReading());
                return new Measurement(reading, sensing.utility().of(reading, action), clamped);
            } catch (PartFailure e) {
                if (retriesLeft == 0 || PartThread.workIsAbandoned()) {
                    throw e;
                }
                LockSupport.parkNanos(RETRY_PAUSE_NANOS);
            }
        }
    }

    @Override
    public Curve curve() {
        return (reading, action) -> sensing.utility().of(sensing.range().clamp(reading), action);
    }

    private double plausibleReading() throws PartFailure {
        double reading;
        try {
            reading = sensor.read();
        } catch (IOException | RuntimeException e) {
            throw new PartFailure("its sensor (" + sensorName + ") gave no reading", reason(e));
        }
        if (!sensing.plausible().contains(reading)) {
            throw new PartFailure(
                    "its sensor (" + sensorName + ") gave an implausible reading",
                    Quantities.number(reading) + " is outside what [sensor] calls plausible");
        }
        return reading;
    }

    private double withinRange(double reading) {
        if (!sensing.range().contains(reading)) {
            clamped++;
            warnings.raise(
                    "clamped",
                    System.nanoTime(),
                    "clamped the reading " + Quantities.number(reading) + " to the declared range (" + clamped
                            + " so far)");
        }
        return sensing.range().clamp(reading);
    }

    private static String reason(Exception e) {
        return e instanceof IOException && e.getMessage() != null ? e.getMessage() : e.toString();
    }
}
