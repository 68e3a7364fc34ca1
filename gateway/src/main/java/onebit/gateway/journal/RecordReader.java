package onebit.gateway.journal;

import java.util.Arrays;
import onebit.config.BadInputException;
import onebit.protocol.FieldReader;
import org.jspecify.annotations.Nullable;

/** Reads records in order, and tells a torn tail from damage. */
final class RecordReader {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final String LATER = ": this journal is from a later release. Upgrade onebit.";

    private final Storage storage;
    private final long size;
    private byte[] buffer = new byte[0];
    private long bufferAt;
    private long position;
    private long recordAt;
    private long millisSinceLast;

    RecordReader(Storage storage, long position) {
        this.storage = storage;
        this.position = position;
        size = storage.size();
    }

    /** Returns a cursor at the first record, or at position 0 if even the file's header was never finished. */
    static RecordReader atStart(Storage storage) {
        RecordReader cursor = new RecordReader(storage, 0);
        byte[] header = JournalFormat.fileHeader();
        byte[] found = cursor.bytes(0, (int) Math.min(header.length, cursor.size));
        int differsAt = Arrays.mismatch(header, found);
        if (differsAt < 0) {
            cursor.position = header.length;
        } else if (!cursor.onlyZerosFrom(differsAt)) {
            throw new BadInputException(storage.name()
                    + (differsAt < JournalFormat.MAGIC.length
                            ? ": this is not a onebit journal. It is left as it is."
                            : LATER));
        }
        return cursor;
    }

    /** Returns where the next record starts, which after the last is where the whole records end. */
    long position() {
        return position;
    }

    /** Returns where the record last read starts. */
    long recordAt() {
        return recordAt;
    }

    long millisSinceLast() {
        return millisSinceLast;
    }

    /** Returns the next record, or null at the end or at a torn tail. */
    @Nullable
    JournalItem next() {
        recordAt = position;
        long bodyAt = position + JournalFormat.HEAD_BYTES;
        if (position == 0 || bodyAt > size) {
            return null;
        }
        FieldReader head = new FieldReader(bytes(position, JournalFormat.HEAD_BYTES));
        int typeAndLength = head.i32();
        if (head.u16() != (JournalFormat.crc(bytes(position, Integer.BYTES)) & 0xFFFF)) {
            return tornBefore(bodyAt);
        }
        int length = typeAndLength & 0xFF_FFFF;
        long end = bodyAt + length + JournalFormat.CRC_BYTES;
        if (end > size) {
            return null;
        }
        byte[] body = bytes(bodyAt, length);
        if (new FieldReader(bytes(bodyAt + length, JournalFormat.CRC_BYTES)).i32() != JournalFormat.crc(body)) {
            return tornBefore(end);
        }
        if (JournalFormat.isLater(typeAndLength >>> 24, body)) {
            throw new BadInputException(storage.name() + LATER);
        }
        try {
            FieldReader fields = new FieldReader(body);
            millisSinceLast = fields.u32();
            JournalItem item = JournalFormat.read(typeAndLength >>> 24, fields);
            position = end;
            return item;
        } catch (IllegalArgumentException e) {
            throw damage(String.valueOf(e.getMessage()));
        }
    }

    BadInputException damage(String what) {
        return new BadInputException(storage.name() + ": the journal is damaged at byte " + recordAt + " (" + what
                + "). It is left as it is. Restore it from a copy, or move it away to begin a new trial.");
    }

    /** A power cut can leave a file at its full length with zeros where the last writes should be. */
    private @Nullable JournalItem tornBefore(long end) {
        if (onlyZerosFrom(end - 1)) {
            return null;
        }
        throw damage("wrong checksum");
    }

    private boolean onlyZerosFrom(long from) {
        for (long at = from; at < size; at += BUFFER_BYTES) {
            for (byte value : bytes(at, (int) Math.min(BUFFER_BYTES, size - at))) {
                if (value != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private byte[] bytes(long at, int length) {
        if (at < bufferAt || at + length > bufferAt + buffer.length) {
            buffer = storage.read(at, (int) Math.min(size - at, Math.max(length, BUFFER_BYTES)));
            bufferAt = at;
        }
        int offset = (int) (at - bufferAt);
        return Arrays.copyOfRange(buffer, offset, offset + length);
    }
}
