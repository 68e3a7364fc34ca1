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
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import onebit.internal.learn.track.Agreement;
import onebit.internal.protocol.CheckOutcome;
import onebit.internal.protocol.TrackStanding;
import onebit.internal.protocol.TrackView;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Profile;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.protocol.FieldWriter;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Cause;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Ledger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The records of {@code track} and of the check for a moved world, and the compaction of the former. */
class TrackingJournalTest {
    private static final Settings TRACK = new Settings(Algorithm.TRACK, Settings.UNLIMITED, 0);
    private static final Settings RACE = new Settings(Algorithm.RACE, Settings.UNLIMITED, 0);
    private static final List<NodeId> NODES = List.of(new NodeId("a"), new NodeId("b"));
    private static final NodeId MISSING = new NodeId("c");
    private static final NodeId UNWANTED = new NodeId("d");

    @TempDir
    Path folder;

    private long millis;

    private static byte[] fixture(String name) throws IOException {
        try (InputStream in = JournalTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    private static Journal begin(Journal journal, Settings settings) {
        journal.begin(new Charter(78, NODES, settings, 9), List.of(MISSING, UNWANTED), Instant.EPOCH);
        if (settings.equals(TRACK)) {
            journal.exclude(List.of(UNWANTED));
        }
        journal.setUp(new Setup(settings, 9, Collections.nCopies(2, new Profile(2, 1, true, false, 0))), List.of(1, 2));
        return journal;
    }

    private static TrackStanding standing(long rounds, int courseBytes) {
        TrackView.Change change = new TrackView.Change(4, 1000, new Agreement(List.of(-1, 0), List.of(1, 0), 0.25));
        return new TrackStanding(new byte[courseBytes], 7, rounds, 3, true, List.of(1), List.of(change));
    }

    @Test
    void theFixtureWithEveryLaterRecordOpensWhole() throws IOException {
        Path file = Files.write(folder.resolve("trial.journal"), fixture("journal-v1-track.bin"));
        List<TrialRecord> trials = new ArrayList<>();
        Journal.read(file, (trial, entry) -> {
            if (entry instanceof Entry.Begin) {
                trials.add(trial);
            }
        });

        assertThat(trials).hasSize(2);
        assertThat(trials.get(0).steady()).isFalse();
        assertThat(trials.get(0).checkRounds()).isEqualTo(91);
        assertThat(trials.get(0).awaited()).isEmpty();
        assertThat(trials.get(1).standing()).usingRecursiveComparison().isEqualTo(standing(5_000_000_000L, 5));
        assertThat(trials.get(1).rounds()).isEqualTo(5_000_000_000L);
        assertThat(trials.get(1).awaited()).containsExactly(MISSING);
        assertThat(trials.get(1).elapsed()).isEqualTo(Duration.ofDays(60));
    }

    @Test
    void aYearOfTrackingTakesNoMoreRoomThanAFortnightAndLosesOnlyOldLines() throws IOException {
        byte[] earlier = fixture("journal-v1.bin");
        MemoryStorage storage = new MemoryStorage(earlier);
        Journal journal = begin(new Journal(storage, () -> millis), TRACK);
        int hours = 365 * 24;
        long[] largest = new long[2];
        for (int hour = 1; hour <= hours; hour++) {
            for (int i = 0; i < 6; i++) {
                millis += Duration.ofMinutes(10).toMillis();
                journal.stand(standing(hour, 100));
                journal.welfare(hour, 0.5);
                journal.note("hour " + hour);
            }
            int age = hour <= 14 * 24 ? 0 : 1;
            largest[age] = Math.max(largest[age], storage.size());
            if (hour % 1000 == 0) {
                journal = new Journal(storage, () -> millis);
            }
        }

        assertThat(largest[1]).isLessThan(largest[0] + largest[0] / 20).isLessThan(100_000);
        assertThat(Arrays.copyOf(storage.toBytes(), earlier.length)).isEqualTo(earlier);
        TrialRecord trial = Journal.on(storage).last();
        assertThat(trial.rounds()).isEqualTo(hours);
        assertThat(trial.elapsed()).isEqualTo(Duration.ofDays(365));
        assertThat(trial.awaited()).containsExactly(MISSING);
        assertThat(trial.tokens()).containsExactly(1, 2);
        List<String> notes = new ArrayList<>();
        Journal.read(Files.write(folder.resolve("copy"), storage.toBytes()), (one, entry) -> {
            if (entry instanceof Entry.Note note) {
                notes.add(note.text());
            }
        });
        assertThat(notes.subList(notes.size() - Compaction.MOST_NOTES, notes.size()))
                .isEqualTo(IntStream.range(6 * hours - Compaction.MOST_NOTES, 6 * hours)
                        .mapToObj(i -> "hour " + (i / 6 + 1))
                        .toList());
    }

    @Test
    void gatheringHoldsPausesAndTheTimeAfterTheEndAreNoRunningTime() {
        Journal journal = new Journal(new MemoryStorage(), () -> millis);
        journal.begin(new Charter(78, NODES, RACE, 9), Instant.EPOCH);
        millis += 1000;
        journal.setUp(new Setup(RACE, 9, Collections.nCopies(2, new Profile(2, 1, true, false, 0))), List.of(1, 2));
        for (Cause cause : List.of(Cause.PAUSE_BY_OPERATOR, Cause.START, Cause.PAUSE_FOR_ABSENCE, Cause.RESUME)) {
            journal.open(new Ledger.Take(1, 0, cause));
            millis += cause.pauses() ? 1000 : 7;
        }
        journal.end(Ending.ABORTED);
        millis += 1000;
        journal.note("later");

        assertThat(journal.last().running()).isEqualTo(Duration.ofMillis(14));
    }

    @Test
    void runningTimeAndFactsOutlastCompaction() {
        MemoryStorage storage = new MemoryStorage();
        Journal journal = begin(new Journal(storage, () -> millis), TRACK);
        journal.keep("early", "kept: whole");
        journal.keep("withdrawn", "soon");
        journal.keep("withdrawn", "");
        for (int i = 0; i < 1000; i++) {
            boolean paused = i % 4 == 3;
            journal.stand(new TrackStanding(new byte[200], 7, i, 0, paused, List.of(), List.of()));
            millis += paused ? 60_000 : 1000;
            journal.note("line " + i);
            journal.keep("latest", "" + i);
        }

        TrialRecord trial = Journal.on(storage).last();
        assertThat(storage.size()).isLessThan(50_000);
        assertThat(trial.running())
                .isEqualTo(Duration.ofSeconds(750))
                .isEqualTo(journal.last().running());
        assertThat(trial.facts())
                .containsEntry("early", "kept: whole")
                .containsEntry("latest", "999")
                .doesNotContainKey("withdrawn");
    }

    @Test
    void aOneShotTrialIsNeverCompacted() {
        MemoryStorage storage = new MemoryStorage();
        Journal journal = begin(begin(Journal.on(storage), TRACK), RACE);
        long before = storage.size();
        for (int i = 0; i < 2000; i++) {
            journal.note("x".repeat(85));
        }

        assertThat(storage.size()).isEqualTo(before + 2000 * 100);
    }

    @Test
    void aHoldBeforeTheSetUpOutlastsCompaction() {
        MemoryStorage storage = new MemoryStorage();
        Journal journal = Journal.on(storage);
        journal.begin(new Charter(78, NODES, TRACK, 9), Instant.EPOCH);
        journal.open(new Ledger.Take(0, 0, Cause.PAUSE_FOR_ABSENCE));
        journal.open(new Ledger.Take(0, 0, Cause.PAUSE_BY_OPERATOR));
        for (int i = 0; i < 10_000; i++) {
            journal.note("waiting for a, b");
        }

        assertThat(storage.size()).isLessThan(50_000);
        assertThat(Journal.on(storage).take().cause()).isEqualTo(Cause.PAUSE_BY_OPERATOR);
    }

    @Test
    void aCompactedFileKeepsItsLockItsLinkAndItsReadersAndOutlivesAnUnfinishedCopy() throws IOException {
        Path file = Files.write(folder.resolve("real"), fixture("journal-v1.bin"));
        Path link = Files.createSymbolicLink(folder.resolve("trial.journal"), file);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path leftByAPowerCut = Files.writeString(folder.resolve("real.new"), "ONEBITJ\nhalf a co");
        try (Journal journal = begin(Journal.open(link), TRACK)) {
            for (int i = 1; i <= 10; i++) {
                journal.stand(standing(i, 10_000));
            }

            assertThat(Files.size(file)).isLessThan(50_000);
            assertThatThrownBy(() -> Journal.open(link)).hasMessageContaining("another gateway is running");
        }

        assertThat(link).isSymbolicLink();
        assertThat(leftByAPowerCut).doesNotExist();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
        try (Journal journal = Journal.open(link)) {
            assertThat(journal.standing().rounds()).isEqualTo(10);
        }
    }

    @Test
    void whileNoCopyCanBeMadeTheTrialGoesOnAndLosesNothing() throws IOException {
        Path file = folder.resolve("trial.journal");
        Path obstacle = Files.createDirectories(folder.resolve("trial.journal.new/full"));
        try (Journal journal = begin(Journal.open(file), TRACK)) {
            for (int i = 1; i <= 6; i++) {
                journal.stand(standing(i, 10_000));
            }
            assertThat(Files.size(file)).isGreaterThan(60_000);

            Files.delete(obstacle);
            journal.stand(standing(7, 10_000));
            journal.stand(standing(8, 10_000));
        }

        assertThat(Files.size(file)).isLessThan(20_000);
        try (Journal journal = Journal.open(file)) {
            assertThat(journal.standing().rounds()).isEqualTo(8);
        }
    }

    @Test
    void aPowerCutTakesNoStandingAndATornOneLeavesTheOneBefore() {
        MemoryStorage storage = new MemoryStorage();
        Journal journal = begin(new Journal(storage, () -> millis), TRACK);
        journal.stand(standing(1, 5));
        int first = (int) storage.size();
        journal.stand(standing(2, 5));
        storage.cutPower(0);

        assertThat(Journal.on(storage).rounds()).isEqualTo(2);
        for (int length = first; length < storage.size(); length++) {
            assertThat(Journal.on(new MemoryStorage(Arrays.copyOf(storage.toBytes(), length)))
                            .rounds())
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "true, FINISHED, true",
        "true, ABORTED,",
        "true, ,",
        "false, ,false",
        "false, ABORTED, false",
        ", FINISHED,"
    })
    void aWorldCountsAsSteadyOnlyOnceTheTrialHasRunToItsEnd(Boolean found, Ending ending, Boolean steady) {
        MemoryStorage storage = new MemoryStorage();
        Journal journal = begin(Journal.on(storage), RACE);
        journal.checked(new CheckOutcome(found, 12));
        if (ending != null) {
            journal.end(ending);
        }

        assertThat(Journal.on(storage).last().steady()).isEqualTo(steady);
        assertThat(Journal.on(storage).check()).isEqualTo(new CheckOutcome(found, 12));
    }

    @ParameterizedTest
    @CsvSource({"9, 2", "10, 2", "14, 1"})
    void aRecordOfALaterTypeOrVersionIsNotCalledDamage(int type, int version) {
        MemoryStorage storage = new MemoryStorage();
        begin(Journal.on(storage), TRACK);
        byte[] body = new FieldWriter().u32(0).u8(version).toBytes();
        byte[] head = new FieldWriter().i32(type << 24 | body.length).toBytes();
        storage.append(new FieldWriter()
                .bytes(head)
                .u16(JournalFormat.crc(head))
                .bytes(body)
                .i32(JournalFormat.crc(body))
                .toBytes());
        byte[] before = storage.toBytes();

        assertThatThrownBy(() -> Journal.on(storage)).hasMessageContaining("from a later release");
        assertThat(storage.toBytes()).isEqualTo(before);
    }
}
