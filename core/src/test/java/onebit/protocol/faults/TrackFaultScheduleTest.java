package onebit.protocol.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults may keep a tracking fleet from its best setting while they last. They may never break a promise. */
class TrackFaultScheduleTest {
    private static final int SCHEDULES = 24;

    @TempDir
    Path folder;

    @Test
    void everyScheduleKeepsThePromisesAndComesBackToTheWelfareWithoutFaults() {
        FaultSchedule.seeds(SCHEDULES).forEach(new TrackSchedule());
    }

    @Test
    void theSchedulesSpoilReadingsAndSilenceNodes() {
        List<TrackAudit> audits =
                LongStream.range(0, 4).mapToObj(new TrackSchedule()::audit).toList();

        assertThat(audits).anyMatch(audit -> audit.spoilt > 0).anyMatch(audit -> audit.silences > 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            node/CuePlayer     | return orSafe(agreed);                           | return hold.wanted();
            node/Player        | hold.departures() != departures                  | false
            node/NodeMemory    | model == null ? now : now + MODEL_GAP.toNanos()  | now
            """)
    void aPlantedBugIsCaught(String name, String right, String wrong) throws Exception {
        PlantedBug.assertCaught(folder, TrackSchedule.class, name, right, wrong);
    }
}
