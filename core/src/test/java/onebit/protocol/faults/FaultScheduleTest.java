package onebit.protocol.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults may cost time. They may never change the answer. */
class FaultScheduleTest {
    @TempDir
    Path folder;

    @Test
    void everyScheduleEndsAsTheRunWithoutFaults() {
        FaultSchedule.seeds().forEach(new FaultSchedule());
    }

    @Test
    void aScheduleVoidsRoundsAndRepeatsItselfExactly() {
        long[] voids = LongStream.range(0, 10).map(new FaultSchedule()::play).toArray();

        assertThat(LongStream.of(voids).sum()).isGreaterThan(50);
        assertThat(LongStream.range(0, 10).map(new FaultSchedule()::play).toArray())
                .isEqualTo(voids);
    }

    @Test
    void aMissingBitReadAsZeroIsCaught() throws Exception {
        assertCaught("gateway/GatewayMachine", "stage.poll().repeat(now);", """
                if (stage.poll().message() instanceof Message.Read read) {
                    for (Member one : roster.members()) {
                        answer(one, new Message.Bit(trial, read.take(), read.round(), false), now);
                    }
                } else {
                    stage.poll().repeat(now);
                }""");
    }

    @Test
    void aDuplicateCountedTwiceIsCaught() throws Exception {
        assertCaught(
                "gateway/Poll",
                "if (answered.get(seat)) {",
                "if (answered.get(seat) && !(message instanceof Message.Read)) {");
    }

    @Test
    void aRoundThatIsNotTakenBackIsCaught() throws Exception {
        assertCaught(
                "gateway/RoundLog",
                "onlyThisRound ? course.round() : anchor",
                "course.anchored() ? course.round() : anchor");
    }

    @Test
    void aCheckThatHearsOnlyOneNodeIsCaught() throws Exception {
        assertCaught("gateway/Rounds", "looks.hear(!bits.isEmpty());", "looks.hear(bits.get(0));");
    }

    private void assertCaught(String name, String right, String wrong) throws Exception {
        PlantedBug.assertCaught(folder, FaultSchedule.class, name, right, wrong);
    }
}
