package onebit.protocol.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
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
