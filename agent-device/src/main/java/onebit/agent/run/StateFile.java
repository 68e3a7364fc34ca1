package onebit.agent.run;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import onebit.config.AtomicFile;
import onebit.config.BadInputException;
import onebit.config.RunFailedException;
import onebit.config.Section;
import onebit.config.TextFile;
import onebit.internal.protocol.StoredModel;
import onebit.learn.Profile;
import onebit.protocol.NodeId;
import onebit.protocol.node.Commitment;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * A node's secret and commitment, in a small file that only its owner can read. It is written at first start and when
 * the commitment changes, never per round, and is replaced whole: written beside, synced and renamed. A tracking node's
 * model has a file of its own beside it.
 */
public final class StateFile extends Memory implements AutoCloseable {
    private static final int VERSION = 1;
    private static final String CHECKSUM = "checksum = ";

    private final Path file;
    private final NodeId id;
    private final List<String> actions;
    private final FileChannel lock;
    private final ModelFile models;

    private StateFile(Path file, NodeId id, List<String> actions, String parts, FileChannel lock, Memory content) {
        super(content.secret(), content.commitment());
        this.file = file;
        this.id = id;
        this.actions = actions;
        this.lock = lock;
        models = new ModelFile(AtomicFile.sibling(file, ".model"), id, parts);
    }

    /** Opens or creates a node's state file, and holds it against a second agent. */
    public static StateFile open(Path file, NodeId id, List<String> actions) {
        return open(file, id, actions, String.join("\n", actions));
    }

    /** Does the same. A stored model is used only if {@code parts}, which describes them, is what it was then. */
    public static StateFile open(Path file, NodeId id, List<String> actions, String parts) {
        FileChannel lock = lock(file);
        try {
            Memory content = Files.exists(file) ? load(file, id, actions) : null;
            StateFile state = new StateFile(file, id, actions, parts, lock, content == null ? new Memory() : content);
            if (content == null) {
                state.remember(null);
            }
            return state;
        } catch (IOException e) {
            release(lock);
            throw unwritable(file, e);
        } catch (RuntimeException e) {
            release(lock);
            throw e;
        }
    }

    /** Throws if an agent is running with this state file. It creates nothing, so root may call it for another user. */
    public static void requireFree(Path file) {
        try (FileChannel channel = FileChannel.open(AtomicFile.sibling(file, ".lock"), StandardOpenOption.WRITE)) {
            if (!AtomicFile.tryLock(channel)) {
                throw held(file);
            }
        } catch (IOException e) {
            Logger.debug(e, "no agent can be seen to hold the state file");
        }
    }

    @Override
    void remember(@Nullable Commitment next) throws IOException {
        super.remember(next);
        StringBuilder text = new StringBuilder("version = " + VERSION + "\nid = \"" + id + "\"\n");
        text.append("secret = ").append(secret()).append('\n');
        if (next != null) {
            text.append("trial = ").append(next.trial()).append('\n');
            text.append("action = ").append(next.action()).append('\n');
            text.append("name_crc = ").append(crc(actions.get(next.action()))).append('\n');
            if (!Double.isNaN(next.utility())) {
                text.append("utility = ").append(next.utility()).append('\n');
            }
        }
        AtomicFile.writePrivate(file, text + CHECKSUM + crc(text.toString()) + "\n");
    }

    @Override
    @Nullable
    StoredModel model() {
        return models.read();
    }

    @Override
    void storeModel(@Nullable StoredModel next) throws IOException {
        models.write(next);
    }

    @Override
    public void close() {
        release(lock);
    }

    /** Returns the file's content, or null after setting aside a file that this node cannot use. */
    private static @Nullable Memory load(Path file, NodeId id, List<String> actions) throws IOException {
        String text;
        try (InputStream in = Files.newInputStream(file)) {
            text = new String(in.readNBytes(Section.MAX_BYTES), StandardCharsets.ISO_8859_1);
        }
        Matcher version = Pattern.compile("version = (\\d{1,9})\n").matcher(text);
        if (version.lookingAt() && Integer.parseInt(version.group(1)) > VERSION) {
            throw new BadInputException(file + ": this state file is from a later release. Upgrade onebit.");
        }
        String body = text.substring(0, Math.max(0, text.lastIndexOf(CHECKSUM)));
        if (!text.equals(body + CHECKSUM + crc(body) + "\n") || body.isEmpty()) {
            setAside(file, "is damaged");
            return null;
        }
        Section state = Section.parse(file, text);
        if (!state.text("id").equals(id.name())) {
            setAside(file, "belongs to another node");
            return null;
        }
        return new Memory(state.integer("secret", Long.MIN_VALUE, Long.MAX_VALUE), commitment(state, actions));
    }

    private static @Nullable Commitment commitment(Section state, List<String> actions) {
        if (!state.has("action")) {
            return null;
        }
        int action = (int) state.integer("action", 0, Profile.MAX_ACTIONS);
        if (action >= actions.size() || crc(actions.get(action)) != state.integer("name_crc", 0, Long.MAX_VALUE)) {
            Logger.warn("{}: the committed action is no longer configured; taking the safe action", state.file());
            return null;
        }
        int trial = (int) state.integer("trial", Integer.MIN_VALUE, Integer.MAX_VALUE);
        return new Commitment(trial, action, state.number("utility", Double.NaN));
    }

    private static void setAside(Path file, String why) throws IOException {
        Path kept = AtomicFile.sibling(file, ".unusable");
        for (int copy = 2; Files.exists(kept); copy++) {
            kept = AtomicFile.sibling(file, ".unusable" + copy);
        }
        Files.move(file, kept);
        Logger.warn("{} {}. It is kept as {}, and the node starts afresh on its safe action.", file, why, kept);
    }

    private static long crc(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(StandardCharsets.UTF_8));
        return crc.getValue();
    }

    private static FileChannel lock(Path file) {
        try {
            FileChannel channel = FileChannel.open(
                    AtomicFile.sibling(file, ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (AtomicFile.tryLock(channel)) {
                return channel;
            }
            release(channel);
            throw held(file);
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    private static RunFailedException held(Path file) {
        return new RunFailedException(file + ": another agent is running with this state file. Stop it first.");
    }

    private static RunFailedException unwritable(Path file, IOException e) {
        return new RunFailedException(
                file + ": cannot keep the node's state: " + TextFile.reason(e) + ". Set state to a writable path.", e);
    }

    private static void release(FileChannel lock) {
        try {
            lock.close();
        } catch (IOException e) {
            Logger.debug(e, "releasing the state file");
        }
    }
}
