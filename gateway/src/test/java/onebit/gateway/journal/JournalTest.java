package onebit.gateway.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import onebit.config.BadInputException;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Profile;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Cause;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Ledger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    private static final Settings SETTINGS = new Settings(Algorithm.SBC_PE, 3, 0.5);
    private static final Charter CHARTER = new Charter(77, List.of(new NodeId("a"), new NodeId("b")), SETTINGS, 9);
    private static final Setup SETUP =
            new Setup(SETTINGS, 9, Collections.nCopies(2, new Profile(2, 0.5, true, false, 0)));

    @TempDir
    Path folder;

    private long millis;

    private static byte[] fixture() throws IOException {
        try (InputStream in = JournalTest.class.getResourceAsStream("journal-v1.bin")) {
            return in.readAllBytes();
        }
    }

    private static BitSet bits(long value) {
        return BitSet.valueOf(new long[] {value});
    }

    private static List<BitSet> rounds(Journal journal, long from) {
        List<BitSet> rounds = new ArrayList<>();
        journal.replay(from, journal.rounds(), rounds::add);
        return rounds;
    }

    private Journal playing(Storage storage) {
        Journal journal = new Journal(storage, () -> millis);
        journal.begin(CHARTER, Instant.EPOCH);
        journal.setUp(SETUP, List.of(11, 12));
        journal.open(new Ledger.Take(1, 0, Cause.START));
        return journal;
    }

    @Test
    void theVersionOneFixtureOpensWhole() throws IOException {
        Journal journal = Journal.on(new MemoryStorage(fixture()));

        assertThat(journal.tornBytes()).isZero();
        assertThat(journal.charter()).isEqualTo(CHARTER);
        assertThat(journal.last().leftOut()).containsExactly(new NodeId("c"));
        assertThat(journal.setup()).isEqualTo(SETUP);
        assertThat(journal.tokens()).containsExactly(11, 12);
        assertThat(journal.take()).isEqualTo(new Ledger.Take(2, 1, Cause.NODE_RETURN));
        assertThat(rounds(journal, 0)).containsExactly(bits(3), bits(0), bits(2));
        assertThat(journal.voidRounds()).isEqualTo(2);
        assertThat(journal.ending()).isEqualTo(Ending.FINISHED);
        assertThat(journal.answers())
                .isEqualTo(Map.of(0, new Message.Done(77, 1, "on"), 1, new Message.Done(77, 0, "off")));
        assertThat(journal.last().began()).isEqualTo(Instant.ofEpochSecond(1_700_000_000));
        assertThat(journal.last().elapsed()).isEqualTo(Duration.ofMillis(822));
    }

    @Test
    void aTailTornAnywhereIsCutToTheLastWholeRecordWithOrWithoutZerosAfterIt() throws IOException {
        byte[] whole = fixture();
        Set<Integer> sizes = new TreeSet<>();
        for (int length = 0; length < whole.length; length++) {
            for (int zeros : new int[] {0, 4096}) {
                MemoryStorage storage = new MemoryStorage(Arrays.copyOf(Arrays.copyOf(whole, length), length + zeros));

                Journal.on(storage);

                assertThat(whole).startsWith(storage.toBytes());
                assertThat(Journal.on(storage).tornBytes()).isZero();
                sizes.add(storage.toBytes().length);
            }
        }
        assertThat(sizes)
                .as("the header alone, and the end of each record but the last")
                .hasSize(13);
    }

    @Test
    void aFlippedBitAnywhereIsReportedAndNothingIsOverwritten() throws IOException {
        byte[] whole = fixture();
        for (int bit = 0; bit < 8 * whole.length; bit++) {
            byte[] damaged = whole.clone();
            damaged[bit / 8] ^= (byte) (1 << (bit % 8));
            MemoryStorage storage = new MemoryStorage(damaged);

            assertThatThrownBy(() -> Journal.on(storage)).as("bit %d", bit).isInstanceOf(BadInputException.class);
            assertThat(storage.toBytes()).isEqualTo(damaged);
        }
    }

    @Test
    void aLaterVersionAndAForeignFileAreToldApartFromDamage() throws IOException {
        byte[] later = fixture();
        later[9] = 2;
        Path foreign = Files.writeString(folder.resolve("notes.txt"), "my notes");

        assertThatThrownBy(() -> Journal.on(new MemoryStorage(later))).hasMessageContaining("from a later release");
        assertThatThrownBy(() -> Journal.open(foreign)).hasMessageContaining("not a onebit journal");
        assertThat(foreign).hasContent("my notes");
    }

    @Test
    void replayGivesTheRoundsThatStandHoweverOftenSomeWereTakenBack() {
        SplittableRandom random = new SplittableRandom(1);
        MemoryStorage storage = new MemoryStorage();
        Journal journal = playing(storage);
        List<BitSet> expected = new ArrayList<>();
        for (int take = 2; take < 60; take++) {
            for (int left = random.nextInt(take % 10 == 0 ? 12_000 : 5); left > 0; left--) {
                expected.add(bits(random.nextInt(4)));
                journal.append(expected.get(expected.size() - 1));
            }
            journal.note("between rounds");
            int from = Math.max(0, expected.size() - random.nextInt(4));
            expected.subList(from, expected.size()).clear();
            journal.open(new Ledger.Take(take, from, Cause.NODE_RETURN));
            int start = random.nextInt(from + 1);
            assertThat(rounds(journal, start)).isEqualTo(expected.subList(start, from));
        }

        assertThat(expected).hasSizeGreaterThan(10_000);
        assertThat(rounds(Journal.on(storage), 0)).isEqualTo(expected);
    }

    @Test
    void aPowerCutTakesOnlyTheLastSecondsOfRoundsAndNeverATake() {
        MemoryStorage storage = new MemoryStorage();
        Journal journal = playing(storage);
        for (int round = 0; round < 12; round++) {
            millis += 1000;
            journal.append(bits(1));
        }
        storage.cutPower(0);

        Journal after = Journal.on(storage);

        assertThat(after.rounds()).isEqualTo(10);
        assertThat(after.take().number()).isEqualTo(1);
    }

    @Test
    void aFolderOrAPathInNoFolderIsBadInput() {
        assertThatThrownBy(() -> Journal.open(folder)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> Journal.open(folder.resolve("missing/trial.journal")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("a folder that exists");
    }

    @Test
    void aJournalFileIsPrivateAndServesOneGatewayAtATime() throws IOException {
        Path file = folder.resolve("trial.journal");
        try (Journal first = Journal.open(file)) {
            first.begin(CHARTER, Instant.EPOCH);
            assertThatThrownBy(() -> Journal.open(file)).hasMessageContaining("another gateway is running");
        }
        try (Journal second = Journal.open(file)) {
            assertThat(second.charter()).isEqualTo(CHARTER);
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }
}
