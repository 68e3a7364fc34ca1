package onebit.agent.run;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.zip.CRC32;
import onebit.config.AtomicFile;
import onebit.config.TextFile;
import onebit.internal.protocol.StoredModel;
import onebit.protocol.NodeId;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** A tracking node's model, in a file beside its state file. It can be learnt again, so no fault of it stops the node. */
final class ModelFile {
    private static final byte[] MAGIC = "ONEBITM\n".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 1;
    private static final int HEAD_BYTES = MAGIC.length + Short.BYTES + 3 * Integer.BYTES;
    private static final int MOST_BYTES = 16 << 20;

    private final Path file;
    private final int owner;
    private final int parts;

    /** Names the file of a node whose readings and actions mean what they did for as long as {@code parts} is the same. */
    ModelFile(Path file, NodeId id, String parts) {
        this.file = file;
        owner = crc(id.name());
        this.parts = crc(parts);
    }

    /** Returns the model, or null if there is none that this node can use. */
    @Nullable
    StoredModel read() {
        try {
            return Files.size(file) > MOST_BYTES ? setAside("is damaged") : parse(Files.readAllBytes(file));
        } catch (NoSuchFileException e) {
            return null;
        } catch (IOException e) {
            return without("cannot be read: " + TextFile.reason(e));
        }
    }

    void write(@Nullable StoredModel model) throws IOException {
        if (model == null) {
            if (Files.deleteIfExists(file)) {
                AtomicFile.syncFolderOf(file);
            }
            return;
        }
        ByteBuffer out = ByteBuffer.allocate(HEAD_BYTES + model.bytes().length + Integer.BYTES);
        out.put(MAGIC).putShort((short) VERSION).putInt(owner).putInt(parts);
        out.putInt(model.trial()).put(model.bytes());
        AtomicFile.writePrivate(
                file, out.putInt(crc(out.array(), out.position())).array());
    }

    private @Nullable StoredModel parse(byte[] bytes) throws IOException {
        int end = bytes.length - Integer.BYTES;
        if (end < HEAD_BYTES || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            return setAside("is damaged");
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).position(MAGIC.length);
        if (Short.toUnsignedInt(in.getShort()) > VERSION) {
            return setAside("is from a later release");
        }
        if (in.getInt(end) != crc(bytes, end)) {
            return setAside("is damaged");
        }
        if (in.getInt() != owner) {
            return setAside("belongs to another node");
        }
        if (in.getInt() != parts) {
            return without("was made with another sensor, unit or actions");
        }
        return new StoredModel(in.getInt(), Arrays.copyOfRange(bytes, HEAD_BYTES, end));
    }

    private @Nullable StoredModel setAside(String why) throws IOException {
        Path kept = AtomicFile.sibling(file, ".unusable");
        Files.move(file, kept, StandardCopyOption.REPLACE_EXISTING);
        return without(why + ", and is kept as " + kept);
    }

    private @Nullable StoredModel without(String why) {
        Logger.warn("{} {}. Under track, this node needs a new calibration.", file, why);
        return null;
    }

    private static int crc(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return crc(bytes, bytes.length);
    }

    private static int crc(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
