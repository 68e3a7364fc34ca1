package onebit.mqtt;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttPingResp;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttWireMessage;

/** Pings beside those of Paho's keep-alive. They need no topic, so no ACL bars them and no other client sees them. */
final class Pings {
    private static final byte PINGREQ = (byte) 0xC0;

    private final Consumer<MqttWireMessage> line;

    /** When the latest answers came, by their number. */
    private final long[] times = new long[8];

    private long asked;
    private long answered;

    Pings(Consumer<MqttWireMessage> line) {
        this.line = line;
    }

    /** Sends pings in one write, and returns the number of the last. They count from 1. */
    long send(int count) {
        byte[] bytes = new byte[2 * count];
        for (int i = 0; i < count; i++) {
            bytes[2 * i] = PINGREQ;
        }
        long last;
        synchronized (this) {
            asked += count;
            last = asked;
        }
        // Paho writes an acknowledgement as it is, and keeps no account of it.
        line.accept(new MqttPingResp((byte) 0, new byte[0]) {
            @Override
            public byte[] getHeader() {
                return bytes;
            }
        });
        return last;
    }

    /** Takes an answer, unless none is due. It is then Paho's. */
    synchronized boolean take() {
        if (answered == asked) {
            return false;
        }
        times[(int) (++answered % times.length)] = System.nanoTime();
        notifyAll();
        return true;
    }

    synchronized boolean answered(long number) {
        return answered >= number;
    }

    /** Waits for an answer until a time of {@link System#nanoTime}, and returns whether it came. */
    synchronized boolean await(long number, long deadline) throws InterruptedException {
        while (answered < number && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return answered >= number;
    }

    /** Returns the nanoseconds by which a recent answer followed the one before. */
    synchronized long gapBefore(long number) {
        return times[(int) (number % times.length)] - times[(int) ((number - 1) % times.length)];
    }
}
