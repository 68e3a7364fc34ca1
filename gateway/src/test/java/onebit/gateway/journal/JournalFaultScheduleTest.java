package onebit.gateway.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import onebit.protocol.faults.FaultSchedule;
import onebit.protocol.faults.TrackSchedule;
import org.junit.jupiter.api.Test;

/** The protocol's fault schedules, on the real journal. */
class JournalFaultScheduleTest {
    private final FaultSchedule schedule = new FaultSchedule(JournalDisk::new);

    @Test
    void everyScheduleEndsAsTheRunWithoutFaults() {
        FaultSchedule.seeds().forEach(schedule);
    }

    @Test
    void aTrackingTrialKeepsItsPromises() {
        LongStream.range(0, 4).forEach(new TrackSchedule(JournalDisk::new));
    }

    @Test
    void aScheduleVoidsRoundsAndRepeatsItselfExactly() {
        long[] voids = LongStream.range(0, 10).map(schedule::play).toArray();

        assertThat(LongStream.of(voids).sum()).isGreaterThan(50);
        assertThat(LongStream.range(0, 10).map(schedule::play).toArray()).isEqualTo(voids);
    }
}
