package onebit.sim.fuzz;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import onebit.config.BadInputException;
import onebit.gateway.journal.Journal;
import onebit.gateway.journal.MemoryStorage;
import onebit.learn.Course;
import onebit.learn.Learner;
import onebit.learn.Preferences;
import onebit.learn.Result;
import onebit.learn.Seat;
import onebit.learn.Setup;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Wire;
import onebit.protocol.gateway.GatewayMachine;
import onebit.protocol.gateway.GatewayPort;
import onebit.sim.game.Game;
import onebit.sim.game.NfgParser;
import onebit.sim.game.Problem;

/** What Jazzer drives. Each target throws if its parser does anything but accept the input or refuse it properly. */
public final class Targets {
    static final Map<String, Consumer<byte[]>> ALL =
            Map.of("wire", Targets::wire, "journal", Targets::journal, "nfg", Targets::nfg);

    private static final int MOST_ROUNDS = 2000;
    private static final GatewayPort NOWHERE = new GatewayPort() {
        @Override
        public void announce(Message.Down message) {}

        @Override
        public void tell(NodeId node, Message.Down message) {}

        @Override
        public void inform(String text) {}

        @Override
        public void warn(String text) {}
    };

    private Targets() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        ALL.get(System.getProperty("onebit.target")).accept(bytes);
    }

    /** What decodes must encode to the same message again, and a set-up that a learner accepts must be playable. */
    private static void wire(byte[] bytes) {
        Message message = Wire.decode(bytes);
        if (message == null) {
            return;
        }
        Message again = Wire.decode(Wire.encode(message));
        boolean text = message instanceof Message.Done || message instanceof Message.Fault;
        if (again == null || (!text && !message.equals(again))) {
            throw new AssertionError(message + " came back as " + again);
        }
        if (message instanceof Message.Welcome welcome) {
            play(welcome.setup());
        }
    }

    private static void play(Setup setup) {
        Course course;
        Learner learner;
        int actions = setup.profiles().get(0).actions();
        try {
            course = setup.start();
            learner = course.seat(new Seat(0, new Preferences(actions, 1, 0.1, 0, 1, 0), 0, null));
        } catch (IllegalArgumentException refused) {
            return;
        }
        Result result = setup.newResult();
        SplittableRandom random = new SplittableRandom(setup.sharedSeed());
        for (int round = 0; round < MOST_ROUNDS && course.ending() == null; round++) {
            Objects.checkIndex(learner.action(), actions);
            double utility = random.nextDouble();
            boolean bit = learner.bit(utility);
            result.combine(BitSet.valueOf(new long[] {random.nextInt(3) == 0 ? -1 : random.nextLong()}));
            course.advance(result);
            learner.hear(bit, utility, result);
        }
    }

    /** Tries the bytes as a file, and again with the checksums put right, which no fuzzer could guess. */
    private static void journal(byte[] bytes) {
        resume(bytes);
        ByteBuffer file = ByteBuffer.wrap(bytes.clone());
        for (int at = 10; at + 10 <= bytes.length; ) {
            int length = file.getInt(at) & 0xFF_FFFF;
            if (length > bytes.length - at - 10) {
                break;
            }
            file.putShort(at + 4, (short) crc(bytes, at, 4)).putInt(at + 6 + length, crc(bytes, at + 6, length));
            at += length + 10;
        }
        resume(file.array());
    }

    private static void resume(byte[] bytes) {
        MemoryStorage storage = new MemoryStorage(bytes);
        Journal journal;
        try {
            journal = Journal.on(storage);
        } catch (BadInputException refused) {
            if (!Arrays.equals(storage.toBytes(), bytes)) {
                throw new AssertionError("a damaged journal was changed", refused);
            }
            return;
        }
        if (journal.last() != null) {
            try {
                new GatewayMachine(journal, NOWHERE, Duration.ofSeconds(1), false, 1).view(2);
            } catch (IllegalArgumentException refused) {
                // The gateway reports this as a trial that cannot run.
            }
        }
        Journal.on(storage);
    }

    private static int crc(byte[] bytes, int from, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, from, length);
        return (int) crc.getValue();
    }

    private static void nfg(byte[] bytes) {
        Game game;
        try {
            game = NfgParser.parse(Path.of("fuzz.nfg"), new String(bytes, StandardCharsets.UTF_8));
        } catch (BadInputException refused) {
            return;
        }
        for (double utility : Problem.of(game).utilities(new int[game.agents()])) {
            if (!Double.isFinite(utility)) {
                throw new AssertionError("a payoff is " + utility);
            }
        }
    }
}
