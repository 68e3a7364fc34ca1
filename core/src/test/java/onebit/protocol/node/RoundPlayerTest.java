package onebit.protocol.node;

import static onebit.protocol.node.RecordingNodePort.SECOND;
import static onebit.protocol.node.RecordingNodePort.TRIAL;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.BitSet;
import onebit.internal.protocol.PartRules;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.protocol.Message;
import onebit.protocol.faults.SmallGame;
import org.junit.jupiter.api.Test;

class RoundPlayerTest {
    private static final SmallGame GAME = SmallGame.plain(1, 3);

    private final RecordingNodePort port = new RecordingNodePort();
    private final ActionHold hold = new ActionHold(port, PartRules.PLAIN, 3, Duration.ZERO, 0, 0);
    private final LearnerReplica replica =
            new LearnerReplica(GAME.setup(new Settings(Algorithm.SBC_PE, 40, 0.5)), GAME.seat(0));
    private final RoundPlayer player = new RoundPlayer(TRIAL, 1, replica, null, port, hold, Duration.ofSeconds(1));

    private void open(int take, long round) throws PartFailure {
        player.round(new Message.Round(TRIAL, take, round, Message.Step.MOVE, null), 0);
        hold.tick(0);
        player.tick(0);
    }

    private void read() {
        player.read(new Message.Read(TRIAL, 1, 0), 0);
        player.tick(SECOND);
    }

    @Test
    void itIsNotReadyWhileItsActuatorHoldsAnotherAction() throws PartFailure {
        hold.explore((replica.learner().action() + 1) % 3, 0);
        hold.tick(0);
        player.round(new Message.Round(TRIAL, 1, 0, Message.Step.MOVE, null), 0);
        player.tick(0);
        assertThat(port.sent).isEmpty();

        hold.tick(0);
        player.tick(0);
        assertThat(port.sent).containsExactly(new Message.Ready(TRIAL, 1, 0));
    }

    @Test
    void itReadsOnceAfterSettlingAndAnswersARepeatWithTheSameBit() throws PartFailure {
        open(1, 0);
        player.read(new Message.Read(TRIAL, 1, 0), 0);
        player.tick(SECOND - 1);
        assertThat(port.readings).isZero();
        player.tick(SECOND);
        read();

        Message.Bit bit = new Message.Bit(TRIAL, 1, 0, replica.learner().bit(port.utility));
        assertThat(port.sent).containsExactly(new Message.Ready(TRIAL, 1, 0), bit, bit);
        assertThat(port.readings).isOne();
    }

    @Test
    void anEarlierTakeGetsNoAnswer() throws PartFailure {
        open(2, 0);
        open(1, 0);
        read();

        assertThat(port.sent).containsExactly(new Message.Ready(TRIAL, 2, 0));
    }

    @Test
    void aTakeThatOpensAheadIsJoinedThroughTheHistory() throws PartFailure {
        open(1, 5);
        player.history(new Message.History(TRIAL, 1, 0, 5, new BitSet(), new BitSet()), 0);
        hold.tick(0);
        player.tick(0);

        assertThat(port.sent).containsExactly(new Message.Fetch(TRIAL, 1, 0), new Message.Ready(TRIAL, 1, 5));
    }

    @Test
    void aFailedReadingIsAFaultThatKeepsItsDetailOnTheNode() throws PartFailure {
        open(1, 0);
        port.broken = true;
        read();

        assertThat(port.sent).endsWith(new Message.Fault(TRIAL, 1, 0, Message.Part.SENSOR, "its part failed"));
    }

    @Test
    void aGatewayThatClosesBeforeTheLearnerHasEndedIsToldOfTheDisagreement() {
        player.round(new Message.Round(TRIAL, 1, 0, Message.Step.CLOSE, null), 0);

        assertThat(port.sent)
                .singleElement()
                .isInstanceOfSatisfying(
                        Message.Fault.class, fault -> assertThat(fault.part()).isEqualTo(Message.Part.LEARNER));
    }
}
