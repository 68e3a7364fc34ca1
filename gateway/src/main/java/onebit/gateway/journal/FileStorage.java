package onebit.gateway.journal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import onebit.config.AtomicFile;
import onebit.config.BadInputException;
import onebit.config.RunFailedException;
import onebit.config.TextFile;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** A journal's file. */
final class FileStorage implements Storage {
    private static final int COPY_BYTES = 1 << 16;

    private final Path file;

    // Not a FileChannel, which an interrupt of the calling thread would close.
    private RandomAccessFile data;

    private long size;

    private FileStorage(Path file, String mode) throws IOException {
        this.file = file;
        data = new RandomAccessFile(file.toFile(), mode);
        size = data.length();
    }

    /** Opens or creates a file that only its owner can read, and holds it against a second gateway. */
    static FileStorage forWriting(Path file) {
        if (Files.isDirectory(file) || !Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
            throw new BadInputException(file + ": the journal must be a file in a folder that exists.");
        }
        try {
            if (!Files.exists(file)) {
                AtomicFile.openPrivate(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                        .close();
                AtomicFile.syncFolderOf(file);
            }
            Object named = identity(file);
            FileStorage storage = new FileStorage(file, "rw");
            // A running gateway lets go of the file that it has just replaced, so a lock on that one shows nothing.
            if (!AtomicFile.tryLock(storage.data.getChannel()) || !Objects.equals(named, identity(file))) {
                storage.close();
                throw new RunFailedException(file + ": another gateway is running with this journal. Stop it first.");
            }
            return storage;
        } catch (IOException e) {
            throw new RunFailedException(file + ": cannot write the journal: " + TextFile.reason(e) + ".", e);
        }
    }

    static FileStorage forReading(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": this is a folder. Name the journal's file.");
        }
        try {
            if (!Files.isRegularFile(file)) {
                throw new NoSuchFileException(file.toString());
            }
            return new FileStorage(file, "r");
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + TextFile.reason(e) + ".", e);
        }
    }

    @Override
    public String name() {
        return file.toString();
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public byte[] read(long position, int length) {
        byte[] bytes = new byte[length];
        attempt(() -> {
            data.seek(position);
            data.readFully(bytes);
        });
        return bytes;
    }

    @Override
    public void append(byte[] bytes) {
        attempt(() -> {
            data.seek(size);
            data.write(bytes);
            size += bytes.length;
        });
    }

    @Override
    public void sync() {
        attempt(() -> data.getFD().sync());
    }

    @Override
    public void truncate(long newSize) {
        attempt(() -> data.setLength(newSize));
        size = newSize;
    }

    /** Writes a copy beside the file, and locks it before it takes the file's name. */
    @Override
    public boolean replaceFrom(long position, byte[] tail) {
        RandomAccessFile old = data;
        try {
            Path target = file.toRealPath();
            Path draft = AtomicFile.sibling(target, ".new");
            Files.deleteIfExists(draft);
            AtomicFile.openPrivate(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)
                    .close();
            RandomAccessFile copy = new RandomAccessFile(draft.toFile(), "rw");
            try {
                copyAccess(target, draft);
                for (long at = 0; at < position; at += COPY_BYTES) {
                    copy.write(read(at, (int) Math.min(COPY_BYTES, position - at)));
                }
                copy.write(tail);
                copy.getFD().sync();
                if (!AtomicFile.tryLock(copy.getChannel())) {
                    throw new IOException("another program has locked " + draft);
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
                data = copy;
            } finally {
                if (!data.equals(copy)) {
                    copy.close();
                    Files.deleteIfExists(draft);
                }
            }
            AtomicFile.syncFolderOf(target);
        } catch (IOException e) {
            Logger.warn(
                    "{}: cannot compact the journal: {}. It grows until a copy can be made in its folder.",
                    file,
                    TextFile.reason(e));
            return false;
        }
        size = position + tail.length;
        attempt(old::close);
        return true;
    }

    @Override
    public void close() {
        attempt(data::close);
    }

    private static @Nullable Object identity(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    /** Whoever has been allowed to read the journal, as for reports, may read its copy. */
    private static void copyAccess(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view != null) {
            PosixFileAttributes access = Files.readAttributes(from, PosixFileAttributes.class);
            try {
                view.setGroup(access.group());
                view.setPermissions(access.permissions());
                view.setOwner(access.owner());
            } catch (IOException e) {
                Logger.debug(e, "the journal's copy stays with the gateway's user");
            }
        }
    }

    private void attempt(FileOperation operation) {
        try {
            operation.run();
        } catch (IOException e) {
            throw new RunFailedException(
                    file + ": cannot use the journal: " + TextFile.reason(e)
                            + ". Once that is mended, the same command resumes the trial.",
                    e);
        }
    }

    private interface FileOperation {
        void run() throws IOException;
    }
}
