package onebit.protocol;

import java.util.BitSet;
import java.util.OptionalInt;
import onebit.internal.learn.steady.Glance;
import onebit.protocol.Message.Bit;
import onebit.protocol.Message.Call;
import onebit.protocol.Message.Done;
import onebit.protocol.Message.End;
import onebit.protocol.Message.Fault;
import onebit.protocol.Message.Fetch;
import onebit.protocol.Message.Gauge;
import onebit.protocol.Message.Hello;
import onebit.protocol.Message.History;
import onebit.protocol.Message.Idle;
import onebit.protocol.Message.Look;
import onebit.protocol.Message.Pause;
import onebit.protocol.Message.Read;
import onebit.protocol.Message.Ready;
import onebit.protocol.Message.Refuse;
import onebit.protocol.Message.Relearn;
import onebit.protocol.Message.Rest;
import onebit.protocol.Message.Round;
import onebit.protocol.Message.TrackRound;
import onebit.protocol.Message.Wait;
import onebit.protocol.Message.Welcome;
import org.jspecify.annotations.Nullable;

/** Messages as bytes. Bad bytes never throw. */
public final class Wire {
    public static final int VERSION = 1;

    /** The largest message: a welcome to the largest fleet fits. */
    public static final int MAX_BYTES = 1 << 18;

    /** The most rounds that a trial over MQTT can number. */
    public static final long MAX_ROUNDS = 0xFFFF_FFFFL;

    private static final int MAGIC = 0xB0;
    private static final int HEADER_BYTES = 6;
    private static final int OPENS = 0x80;

    private static final int CALL = 0x01;
    private static final int ROUND = 0x02;
    private static final int READ = 0x03;
    private static final int PAUSE = 0x04;
    private static final int END = 0x05;
    private static final int CUE = 0x06;
    private static final int REST = 0x07;
    private static final int IDLE = 0x08;
    private static final int LOOK = 0x09;
    private static final int GAUGE = 0x0A;
    private static final int WAIT = 0x10;
    private static final int WELCOME = 0x11;
    private static final int HISTORY = 0x12;
    private static final int REFUSE = 0x13;
    private static final int HELLO = 0x20;
    private static final int READY = 0x21;
    private static final int ZERO = 0x22;
    private static final int ONE = 0x23;
    private static final int FETCH = 0x24;
    private static final int FAULT = 0x25;
    private static final int DONE = 0x26;
    private static final int RELEARN = 0x27;

    private Wire() {}

    public static byte[] encode(Message message) {
        return message instanceof Message.Up up
                ? up(up).toBytes()
                : down((Message.Down) message).toBytes();
    }

    /** Returns the message in these bytes, or null if they are malformed, oversized or of another version. */
    public static @Nullable Message decode(byte[] bytes) {
        if (bytes.length < HEADER_BYTES || bytes.length > MAX_BYTES || (bytes[0] & 0xFF) != (MAGIC | VERSION)) {
            return null;
        }
        try {
            FieldReader in = new FieldReader(bytes);
            in.u8();
            Message message = body(in.u8(), in.i32(), in);
            in.requireEnd();
            return message;
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }

    /** Returns the version of a message that belongs to another version of the protocol. */
    public static OptionalInt otherVersion(byte[] bytes) {
        boolean other = bytes.length >= HEADER_BYTES && (bytes[0] & 0xF0) == MAGIC && (bytes[0] & 0x0F) != VERSION;
        return other ? OptionalInt.of(bytes[0] & 0x0F) : OptionalInt.empty();
    }

    private static FieldWriter header(int type, Message message) {
        return new FieldWriter().u8(MAGIC | VERSION).u8(type).i32(message.trial());
    }

    private static FieldWriter up(Message.Up message) {
        if (message instanceof Bit m) {
            return header(m.value() ? ONE : ZERO, m).u16(m.take()).u32(m.round());
        } else if (message instanceof Ready m) {
            return header(READY, m).u16(m.take()).u32(m.round());
        } else if (message instanceof Hello m) {
            return header(HELLO, m)
                    .i32(m.nonce())
                    .i32(m.token())
                    .u16(m.learners())
                    .u32(m.patienceMillis())
                    .profile(m.profile());
        } else if (message instanceof Fetch m) {
            return header(FETCH, m).u16(m.take()).u32(m.from());
        } else if (message instanceof Fault m) {
            return header(FAULT, m)
                    .u16(m.take())
                    .u32(m.round())
                    .u8(code(m.part()))
                    .text(m.text());
        } else if (message instanceof Done m) {
            return header(DONE, m).u16(m.action()).text(m.name());
        }
        return header(RELEARN, message);
    }

    private static FieldWriter down(Message.Down message) {
        if (message instanceof Round m) {
            BitSet previous = m.previous();
            return header(ROUND, m)
                    .u16(m.take())
                    .u32(m.round())
                    .u8(code(m.step()) | (previous == null ? OPENS : 0))
                    .bytes(previous == null ? new byte[0] : previous.toByteArray());
        } else if (message instanceof Read m) {
            return header(READ, m).u16(m.take()).u32(m.round());
        } else if (message instanceof Pause m) {
            return header(PAUSE, m).u16(m.take());
        } else if (message instanceof End m) {
            return header(END, m).u16(m.take()).u32(m.rounds()).u8(m.ending().code());
        } else if (message instanceof TrackRound m) {
            return header(CUE, m)
                    .u16(m.take())
                    .u32(m.round())
                    .u8(m.opening() ? OPENS : 0)
                    .u16(m.cue().length)
                    .bytes(m.cue())
                    .bytes(m.present().toByteArray());
        } else if (message instanceof Rest m) {
            FieldWriter out = header(REST, m).u16(m.take()).u16(m.agreed().size());
            m.agreed().forEach(out::u16);
            return out.bytes(m.present().toByteArray());
        } else if (message instanceof Idle m) {
            return header(IDLE, m).u16(m.take());
        } else if (message instanceof Look m) {
            return header(LOOK, m)
                    .u16(m.take())
                    .u32(m.round())
                    .u8(code(m.step()))
                    .i32(m.glance().code());
        } else if (message instanceof Gauge m) {
            return header(GAUGE, m)
                    .u16(m.take())
                    .u32(m.round())
                    .u8(code(m.step()))
                    .u8(m.answer() ? 1 : 0);
        } else if (message instanceof Wait m) {
            return header(WAIT, m).i32(m.nonce());
        } else if (message instanceof Welcome m) {
            return header(WELCOME, m).i32(m.nonce()).u16(m.take()).u16(m.seat()).setup(m.setup());
        } else if (message instanceof History m) {
            return header(HISTORY, m)
                    .u16(m.take())
                    .u32(m.from())
                    .u16(m.count())
                    .bits(m.own(), m.count())
                    .bytes(m.results().toByteArray());
        } else if (message instanceof Refuse m) {
            return header(REFUSE, m).i32(m.nonce()).u8(code(m.reason()));
        }
        return header(CALL, message);
    }

    private static Message body(int type, int trial, FieldReader in) {
        return switch (type) {
            case CALL -> new Call(trial);
            case ROUND -> round(trial, in.u16(), in.u32(), in.u8(), in);
            case READ -> new Read(trial, in.u16(), in.u32());
            case PAUSE -> new Pause(trial, in.u16());
            case END -> new End(trial, in.u16(), in.u32(), in.ending());
            case CUE -> trackRound(trial, in.u16(), in.u32(), in.u8(), in);
            case REST -> new Rest(trial, in.u16(), in.list(() -> (int) (short) in.u16()), in.remainingBits());
            case IDLE -> new Idle(trial, in.u16());
            case LOOK ->
                new Look(trial, in.u16(), in.u32(), pick(Message.Step.values(), in.u8()), Glance.ofCode(in.i32()));
            case GAUGE ->
                new Gauge(
                        trial,
                        in.u16(),
                        in.u32(),
                        pick(Message.Step.values(), in.u8()),
                        pick(new Boolean[] {false, true}, in.u8()));
            case WAIT -> new Wait(trial, in.i32());
            case WELCOME -> new Welcome(trial, in.i32(), in.u16(), in.u16(), in.setup());
            case HISTORY -> history(trial, in.u16(), in.u32(), in.u16(), in);
            case REFUSE -> new Refuse(trial, in.i32(), pick(Message.Refusal.values(), in.u8()));
            case HELLO -> new Hello(trial, in.i32(), in.i32(), in.u16(), in.u32(), in.profile());
            case READY -> new Ready(trial, in.u16(), in.u32());
            case ZERO, ONE -> new Bit(trial, in.u16(), in.u32(), type == ONE);
            case FETCH -> new Fetch(trial, in.u16(), in.u32());
            case FAULT -> new Fault(trial, in.u16(), in.u32(), pick(Message.Part.values(), in.u8()), in.text());
            case DONE -> new Done(trial, in.u16(), in.text());
            case RELEARN -> new Relearn(trial);
            default -> throw new IllegalArgumentException("unknown type " + type);
        };
    }

    private static Round round(int trial, int take, long round, int flags, FieldReader in) {
        Message.Step step = pick(Message.Step.values(), flags & ~OPENS);
        return new Round(trial, take, round, step, (flags & OPENS) != 0 ? null : in.remainingBits());
    }

    private static TrackRound trackRound(int trial, int take, long round, int flags, FieldReader in) {
        if ((flags & ~OPENS) != 0) {
            throw new IllegalArgumentException("unknown flags");
        }
        return new TrackRound(trial, take, round, flags == OPENS, in.bytes(in.u16()), in.remainingBits());
    }

    private static History history(int trial, int take, long from, int count, FieldReader in) {
        return new History(trial, take, from, count, in.bits(count), in.remainingBits());
    }

    @SuppressWarnings("EnumOrdinal") // The wire fixture pins the order of these enums.
    private static int code(Enum<?> value) {
        return value.ordinal();
    }

    private static <T> T pick(T[] values, int code) {
        if (code >= values.length) {
            throw new IllegalArgumentException("unknown code " + code);
        }
        return values[code];
    }
}
