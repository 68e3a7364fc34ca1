package onebit.protocol;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import onebit.config.Printable;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Profile;
import onebit.learn.Settings;
import onebit.learn.Setup;

/** Reads what {@link FieldWriter} wrote. Whatever is wrong with the bytes is an {@link IllegalArgumentException}. */
public final class FieldReader {
    private final byte[] bytes;
    private int position;

    public FieldReader(byte[] bytes) {
        this.bytes = bytes;
    }

    public int u8() {
        return bytes[advance(1)] & 0xFF;
    }

    public int u16() {
        return u8() << 8 | u8();
    }

    public int i32() {
        return u16() << 16 | u16();
    }

    public long u32() {
        return Integer.toUnsignedLong(i32());
    }

    public long i64() {
        return u32() << 32 | u32();
    }

    public double f64() {
        return Double.longBitsToDouble(i64());
    }

    public BitSet bits(int count) {
        int length = (count + 7) / 8;
        BitSet bits = BitSet.valueOf(ByteBuffer.wrap(bytes, advance(length), length));
        if (bits.length() > count) {
            throw new IllegalArgumentException("padding bits are set");
        }
        return bits;
    }

    byte[] bytes(int length) {
        int from = advance(length);
        return Arrays.copyOfRange(bytes, from, from + length);
    }

    /** Reads all that is left as bits. Bytes that were left off the end count as zeros. */
    public BitSet remainingBits() {
        return bits(8 * (bytes.length - position));
    }

    /** Reads a text and makes it {@link Printable}. */
    public String text() {
        int length = u8();
        return Printable.of(new String(bytes, advance(length), length, StandardCharsets.UTF_8));
    }

    public Ending ending() {
        return Ending.ofCode(u8()).orElseThrow(() -> new IllegalArgumentException("unknown ending"));
    }

    public Settings settings() {
        Algorithm algorithm = Algorithm.ofCode(u8()).orElseThrow(() -> new IllegalArgumentException("unknown learner"));
        return new Settings(algorithm, i64(), f64());
    }

    public Profile profile() {
        int actions = u16();
        int flags = u8();
        return new Profile(
                actions, f64(), (flags & FieldWriter.UNIT) != 0, (flags & FieldWriter.CONSTRAINED) != 0, f64());
    }

    public Setup setup() {
        Settings settings = settings();
        long sharedSeed = i64();
        return new Setup(settings, sharedSeed, list(this::profile));
    }

    /** Reads a 16-bit count and as many items. */
    public <T> List<T> list(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        for (int left = u16(); left > 0; left--) {
            items.add(item.get());
        }
        return List.copyOf(items);
    }

    public void requireEnd() {
        if (position != bytes.length) {
            throw new IllegalArgumentException("bytes are left over");
        }
    }

    private int advance(int length) {
        if (length > bytes.length - position) {
            throw new IllegalArgumentException("bytes are missing");
        }
        position += length;
        return position - length;
    }
}
