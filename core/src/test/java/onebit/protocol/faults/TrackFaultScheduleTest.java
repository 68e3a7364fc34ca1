package onebit.protocol.faults;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults may keep a tracking fleet from its best setting while they last. They may never break a promise. */
class TrackFaultScheduleTest {
    private static final int SCHEDULES = 60;

    @TempDir
    Path folder;

    @Test
    void everyScheduleKeepsThePromisesAndComesBackToTheWelfareWithoutFaults() {
        FaultSchedule.seeds(SCHEDULES).forEach(new TrackSchedule());
    }
}
