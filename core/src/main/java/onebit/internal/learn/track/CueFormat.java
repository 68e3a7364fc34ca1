package onebit.internal.learn.track;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A {@link Cue} as bytes. The learner's code is its version. After the header comes the agreed setting, a byte for each
 * action plus one. Each further setting is a mask of the seats that differ from the one before, and their actions.
 */
final class CueFormat {
    private static final int HEADER_BYTES = 23;
    private static final int HAS_SETTINGS = 1;
    private static final int HAS_CUTS = 2;

    private CueFormat() {}

    @SuppressWarnings("EnumOrdinal") // A fixture pins the order of these enums.
    static byte[] write(Cue cue) {
        Query query = cue.query;
        int seats = cue.agreed.length;
        ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + 8 * seats + 3 * maskBytes(seats));
        out.put((byte) cue.kind().ordinal()).put((byte) query.topic.ordinal());
        out.put((byte) ((query.reference.length > 0 ? HAS_SETTINGS : 0) | (query.cuts.length > 0 ? HAS_CUTS : 0)));
        out.putInt((int) cue.waitMillis()).putLong(cue.timeMillis);
        out.putInt(query.stamp).putInt(query.detail);
        for (int action : cue.agreed) {
            out.put((byte) (action + 1));
        }
        writeChanges(out, cue.agreed, cue.held);
        if (query.reference.length > 0) {
            writeChanges(out, cue.held, query.reference);
            writeChanges(out, query.reference, query.candidate);
        }
        for (float cut : query.cuts) {
            out.putFloat(cut);
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    static Cue read(byte[] bytes, int[] shape) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            Cue.Kind kind = pick(Cue.Kind.values(), in.get());
            Topic topic = pick(Topic.values(), in.get());
            int flags = in.get();
            int waitMillis = in.getInt();
            long timeMillis = in.getLong();
            int stamp = in.getInt();
            int detail = in.getInt();
            int[] agreed = new int[shape.length];
            for (int seat = 0; seat < shape.length; seat++) {
                agreed[seat] = readAction(in, shape[seat]);
            }
            int[] held = readChanges(in, agreed, shape);
            boolean hasSettings = (flags & HAS_SETTINGS) != 0;
            int[] reference = hasSettings ? readChanges(in, held, shape) : Query.NO_SETTING;
            int[] candidate = hasSettings ? readChanges(in, reference, shape) : Query.NO_SETTING;
            float[] cuts = new float[(flags & HAS_CUTS) != 0 ? shape.length : 0];
            for (int seat = 0; seat < cuts.length; seat++) {
                cuts[seat] = in.getFloat();
            }
            require(!in.hasRemaining() && waitMillis >= 0 && detail >= 0 && flags == flagsOf(topic));
            require(detail < shape.length || (topic != Topic.REFIT && topic != Topic.FEELS));
            return new Cue(
                    kind,
                    waitMillis,
                    timeMillis,
                    held,
                    agreed,
                    new Query(topic, stamp, detail, reference, candidate, cuts));
        } catch (BufferUnderflowException e) {
            throw new IllegalArgumentException("the cue is cut short", e);
        }
    }

    private static int flagsOf(Topic topic) {
        return switch (topic) {
            case GAIN, PLAIN_GAIN, MEASURED_GAIN, MEASURED_PLAIN_GAIN -> HAS_SETTINGS | HAS_CUTS;
            case EXPLAINS -> HAS_SETTINGS;
            default -> 0;
        };
    }

    private static void writeChanges(ByteBuffer out, int[] from, int[] to) {
        int mask = out.position();
        out.position(mask + maskBytes(from.length));
        for (int seat = 0; seat < from.length; seat++) {
            if (from[seat] != to[seat]) {
                out.put(mask + seat / 8, (byte) (out.get(mask + seat / 8) | 1 << seat % 8));
                out.put((byte) (to[seat] + 1));
            }
        }
    }

    private static int[] readChanges(ByteBuffer in, int[] from, int[] shape) {
        byte[] mask = new byte[maskBytes(from.length)];
        in.get(mask);
        int[] to = from.clone();
        for (int seat = 0; seat < from.length; seat++) {
            if ((mask[seat / 8] >> seat % 8 & 1) != 0) {
                to[seat] = readAction(in, shape[seat]);
            }
        }
        return to;
    }

    private static int readAction(ByteBuffer in, int actions) {
        int action = (in.get() & 0xFF) - 1;
        require(action < actions);
        return action;
    }

    private static int maskBytes(int seats) {
        return (seats + 7) / 8;
    }

    private static <T> T pick(T[] values, int code) {
        require(code >= 0 && code < values.length);
        return values[code];
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw new IllegalArgumentException("the cue does not fit this fleet");
        }
    }
}
