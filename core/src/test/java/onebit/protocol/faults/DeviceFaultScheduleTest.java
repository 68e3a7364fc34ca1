package onebit.protocol.faults;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nor may a device change the answer, if it reports what it does. */
class DeviceFaultScheduleTest {
    private static final int SCHEDULES = 200;

    @TempDir
    Path folder;

    @Test
    void everyScheduleEndsAsTheRunWithoutFaults() {
        FaultSchedule.seeds(SCHEDULES).forEach(new DeviceSchedule());
    }

    @Test
    void aCommandTakenForItsConfirmationIsCaught() throws Exception {
        assertCaught(
                "node/Player", "task.work() == Work.VOUCH ? hold.commanded() : hold.reached()", "hold.commanded()");
    }

    @Test
    void aDepartureThatVoidsNoRoundIsCaught() throws Exception {
        assertCaught("node/DeviceWatch", "departures++;", "");
    }

    @Test
    void trustInADeviceThatCouldNotBeHeardIsCaught() throws Exception {
        assertCaught("node/NodeMachine", "hold.missedReports();", "");
    }

    private void assertCaught(String name, String right, String wrong) throws Exception {
        PlantedBug.assertCaught(folder, DeviceSchedule.class, name, right, wrong);
    }
}
