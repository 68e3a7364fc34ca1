package onebit.gateway.journal;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.zip.CRC32;
import onebit.internal.protocol.CheckOutcome;
import onebit.internal.protocol.TrackStanding;
import onebit.protocol.FieldReader;
import onebit.protocol.FieldWriter;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Cause;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Ledger;
import org.jspecify.annotations.Nullable;

/** A journal's bytes: its header, and the frame and fields of each record. */
final class JournalFormat {
    static final int VERSION = 1;
    static final byte[] MAGIC = "ONEBITJ\n".getBytes(StandardCharsets.US_ASCII);

    /** Type and length, with a check of their own: a damaged length must not pass for a torn tail. */
    static final int HEAD_BYTES = 6;

    static final int CRC_BYTES = 4;

    /** The longest time since the last record that a frame can hold. */
    static final long MOST_MILLIS = 0xFFFF_FFFFL;

    private static final int BEGIN = 1;
    private static final int SET_UP = 2;
    private static final int OPEN = 3;
    private static final int ROUND = 4;
    private static final int END = 5;
    private static final int ANSWER = 6;
    private static final int NOTE = 7;
    private static final int WELFARE = 8;
    private static final int STANDING = 9;
    private static final int CHECKED = 10;
    private static final int EXCLUDED = 11;
    private static final int SKIPPED = 12;
    private static final int AUTO = 13;

    /** Each record from {@link #STANDING} on begins with a version of its own. */
    private static final int ANNEX_VERSION = 1;

    /** How the line of a {@link Annex.Fact} begins. No line of the log does. */
    private static final String FACT_MARK = "[kept] ";

    private static final String FACT_SEPARATOR = ": ";

    private JournalFormat() {}

    static byte[] fileHeader() {
        return new FieldWriter().bytes(MAGIC).u16(VERSION).toBytes();
    }

    static byte[] frame(JournalItem item, long millisSinceLast) {
        FieldWriter fields = new FieldWriter().u32(Math.min(millisSinceLast, MOST_MILLIS));
        int type = item instanceof Annex annex ? writeAnnex(annex, fields) : write((Entry) item, fields);
        byte[] body = fields.toBytes();
        byte[] head = new FieldWriter().i32(type << 24 | body.length).toBytes();
        return new FieldWriter()
                .bytes(head)
                .u16(crc(head))
                .bytes(body)
                .i32(crc(body))
                .toBytes();
    }

    static int crc(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    /** Returns whether a record, whose checksums are right, is of a type or a version that this release does not know. */
    static boolean isLater(int type, byte[] body) {
        return type > AUTO
                || (type >= STANDING
                        && body.length > Integer.BYTES
                        && Byte.toUnsignedInt(body[Integer.BYTES]) > ANNEX_VERSION);
    }

    /** Throws {@link IllegalArgumentException} if the fields are malformed. */
    static JournalItem read(int type, FieldReader in) {
        if (type >= STANDING && in.u8() != ANNEX_VERSION) {
            throw new IllegalArgumentException("unknown version of record type " + type);
        }
        JournalItem item = switch (type) {
            case BEGIN -> new Entry.Begin(in.i64(), new Charter(in.i32(), ids(in), in.settings(), in.i64()), ids(in));
            case SET_UP -> new Entry.SetUp(in.setup(), in.list(in::i32));
            case OPEN -> new Entry.Open(new Ledger.Take(in.u16(), in.u32(), cause(in.u8())));
            case ROUND -> new Entry.Round(in.remainingBits());
            case END -> new Entry.End(in.ending());
            case ANSWER -> new Entry.Answer(in.u16(), in.u16(), in.text());
            case NOTE -> noteOrFact(in.text());
            case WELFARE -> new Entry.Welfare(in.u32(), in.f64());
            case STANDING -> new Annex.Standing(TrackStanding.fromBytes(counted(in)));
            case CHECKED -> new Annex.Checked(new CheckOutcome(verdict(in.u8()), in.i64()));
            case EXCLUDED -> new Annex.Excluded(ids(in));
            case SKIPPED -> new Annex.Skipped(in.i64());
            case AUTO -> new Annex.Auto(Duration.ofNanos(in.i64()));
            default -> throw new IllegalArgumentException("unknown record type " + type);
        };
        in.requireEnd();
        return item;
    }

    private static JournalItem noteOrFact(String line) {
        int separator = line.indexOf(FACT_SEPARATOR);
        return line.startsWith(FACT_MARK) && separator >= FACT_MARK.length()
                ? new Annex.Fact(
                        line.substring(FACT_MARK.length(), separator),
                        line.substring(separator + FACT_SEPARATOR.length()))
                : new Entry.Note(line);
    }

    private static byte[] counted(FieldReader in) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (long left = in.u32(); left > 0; left--) {
            bytes.write(in.u8());
        }
        return bytes.toByteArray();
    }

    private static @Nullable Boolean verdict(int code) {
        if (code > 2) {
            throw new IllegalArgumentException("unknown verdict " + code);
        }
        return code == 0 ? null : code == 1;
    }

    private static int writeAnnex(Annex annex, FieldWriter out) {
        if (annex instanceof Annex.Fact fact) {
            out.text(FACT_MARK + fact.key() + FACT_SEPARATOR + fact.value());
            return NOTE;
        }
        out.u8(ANNEX_VERSION);
        if (annex instanceof Annex.Standing standing) {
            byte[] bytes = standing.standing().toBytes();
            out.u32(bytes.length).bytes(bytes);
            return STANDING;
        } else if (annex instanceof Annex.Checked checked) {
            Boolean steady = checked.outcome().steady();
            out.u8(steady == null ? 0 : steady ? 1 : 2).i64(checked.outcome().rounds());
            return CHECKED;
        } else if (annex instanceof Annex.Excluded excluded) {
            writeIds(excluded.nodes(), out);
            return EXCLUDED;
        } else if (annex instanceof Annex.Auto auto) {
            out.i64(auto.timeAllowed().toNanos());
            return AUTO;
        }
        out.i64(((Annex.Skipped) annex).millis());
        return SKIPPED;
    }

    private static List<NodeId> ids(FieldReader in) {
        return in.list(() -> new NodeId(in.text()));
    }

    private static void writeIds(List<NodeId> ids, FieldWriter out) {
        out.u16(ids.size());
        ids.forEach(id -> out.text(id.name()));
    }

    private static Cause cause(int code) {
        return Cause.ofCode(code).orElseThrow(() -> new IllegalArgumentException("unknown cause " + code));
    }

    private static int write(Entry entry, FieldWriter out) {
        if (entry instanceof Entry.Round round) {
            out.bytes(round.bits().toByteArray());
            return ROUND;
        } else if (entry instanceof Entry.Begin begin) {
            Charter charter = begin.charter();
            out.i64(begin.epochMillis()).i32(charter.trial());
            writeIds(charter.nodes(), out);
            out.settings(charter.settings()).i64(charter.sharedSeed());
            writeIds(begin.leftOut(), out);
            return BEGIN;
        } else if (entry instanceof Entry.SetUp setUp) {
            out.setup(setUp.setup()).u16(setUp.tokens().size());
            setUp.tokens().forEach(out::i32);
            return SET_UP;
        } else if (entry instanceof Entry.Open open) {
            out.u16(open.take().number())
                    .u32(open.take().round())
                    .u8(open.take().cause().code());
            return OPEN;
        } else if (entry instanceof Entry.End end) {
            out.u8(end.ending().code());
            return END;
        } else if (entry instanceof Entry.Answer answer) {
            out.u16(answer.seat()).u16(answer.action()).text(answer.name());
            return ANSWER;
        } else if (entry instanceof Entry.Note note) {
            out.text(note.text());
            return NOTE;
        }
        Entry.Welfare welfare = (Entry.Welfare) entry;
        out.u32(welfare.round()).f64(welfare.welfare());
        return WELFARE;
    }
}
