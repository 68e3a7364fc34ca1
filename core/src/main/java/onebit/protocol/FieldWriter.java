package onebit.protocol;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import onebit.learn.Profile;
import onebit.learn.Settings;
import onebit.learn.Setup;

/** Writes the fields of messages and journal records, big-endian. {@link FieldReader} reads them. */
public final class FieldWriter {
    static final int UNIT = 1;
    static final int CONSTRAINED = 2;

    private static final int MAX_TEXT_BYTES = 255;

    private byte[] bytes = new byte[16];
    private int size;

    public FieldWriter u8(int value) {
        if (size == bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * size);
        }
        bytes[size++] = (byte) value;
        return this;
    }

    public FieldWriter u16(int value) {
        return u8(value >>> 8).u8(value);
    }

    public FieldWriter i32(int value) {
        return u16(value >>> 16).u16(value);
    }

    public FieldWriter u32(long value) {
        return i32((int) value);
    }

    public FieldWriter i64(long value) {
        return u32(value >>> 32).u32(value);
    }

    public FieldWriter f64(double value) {
        return i64(Double.doubleToLongBits(value));
    }

    public FieldWriter bytes(byte[] values) {
        for (byte value : values) {
            u8(value);
        }
        return this;
    }

    /** Writes {@code count} bits in whole bytes, the first in the lowest bit of the first byte. */
    public FieldWriter bits(BitSet bits, int count) {
        return bytes(Arrays.copyOf(bits.toByteArray(), (count + 7) / 8));
    }

    /** Writes a length and UTF-8, cut at a character to at most 255 bytes. */
    public FieldWriter text(String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        int length = Math.min(utf8.length, MAX_TEXT_BYTES);
        while (length < utf8.length && (utf8[length] & 0xC0) == 0x80) {
            length--;
        }
        return u8(length).bytes(Arrays.copyOf(utf8, length));
    }

    public FieldWriter settings(Settings settings) {
        return u8(settings.algorithm().code()).i64(settings.rounds()).f64(settings.epsilon());
    }

    public FieldWriter profile(Profile profile) {
        return u16(profile.actions())
                .u8((profile.unit() ? UNIT : 0) | (profile.constrained() ? CONSTRAINED : 0))
                .f64(profile.span())
                .f64(profile.noise());
    }

    public FieldWriter setup(Setup setup) {
        settings(setup.settings()).i64(setup.sharedSeed()).u16(setup.agents());
        setup.profiles().forEach(this::profile);
        return this;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }
}
