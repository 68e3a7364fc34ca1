package onebit.gateway.journal;

import java.util.Arrays;

/** A journal that is not kept, for runs that leave no file. It can lose its unsynced tail as a disk does. */
public final class MemoryStorage implements Storage {
    private byte[] bytes;
    private int size;
    private int synced;

    public MemoryStorage() {
        this(new byte[0]);
    }

    public MemoryStorage(byte[] content) {
        bytes = content.clone();
        size = content.length;
        synced = size;
    }

    /** Keeps only this share, from 0 to 1, of what was appended since the last sync. */
    public void cutPower(double shareKept) {
        size = synced + (int) (shareKept * (size - synced));
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    @Override
    public String name() {
        return "the journal";
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public byte[] read(long position, int length) {
        return Arrays.copyOfRange(bytes, (int) position, (int) position + length);
    }

    @Override
    public void append(byte[] more) {
        if (size + more.length > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.multiplyExact(2, size + more.length));
        }
        System.arraycopy(more, 0, bytes, size, more.length);
        size += more.length;
    }

    @Override
    public void sync() {
        synced = size;
    }

    @Override
    public void truncate(long newSize) {
        size = (int) newSize;
        synced = Math.min(synced, size);
    }

    @Override
    public boolean replaceFrom(long position, byte[] tail) {
        truncate(position);
        append(tail);
        sync();
        return true;
    }

    @Override
    public void close() {}
}
