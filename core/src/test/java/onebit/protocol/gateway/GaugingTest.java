package onebit.protocol.gateway;

import static onebit.protocol.gateway.GatewayRig.TIMEOUT;
import static onebit.protocol.gateway.GatewayRig.TRIAL;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import onebit.internal.protocol.Abilities;
import onebit.internal.protocol.GaugeProgress;
import onebit.internal.protocol.GaugeProgress.State;
import onebit.learn.Ending;
import onebit.protocol.Message;
import onebit.protocol.Message.Step;
import onebit.protocol.Wire;
import org.junit.jupiter.api.Test;

/** The readings of the safe setting and of the answer, and the first start of a held trial, as the gateway plays them. */
class GaugingTest {
    private static final int PLAIN = Abilities.of(false, false);
    private static final int TELEMETRY = PLAIN | Abilities.GAUGE;

    private final GatewayRig rig = new GatewayRig();
    private GatewayMachine machine;

    @Test
    void theSafeSettingIsReadBeforeTheFirstRoundAndTheAnswerBeforeTheEnd() {
        join(false, TELEMETRY, TELEMETRY);
        answerUntil(Message.End.class);

        assertThat(rig.sent.stream()
                        .filter(one -> one instanceof Message.Gauge || one instanceof Message.Round)
                        .map(one -> one instanceof Message.Gauge step
                                ? (step.answer() ? "A" : "S")
                                        + step.step().name().charAt(0)
                                : "r"))
                .containsExactly("SM", "SS", "SS", "SC", "r", "r", "r", "r", "r", "r", "AM", "AS", "AS", "AC");
        assertThat(machine.gaugings()).isEqualTo(new GaugeProgress(State.VOUCHED, State.VOUCHED));
        assertThat(rig.ledger.rounds()).isEqualTo(5);
        assertThat(rig.ledger.voidRounds()).isZero();
    }

    @Test
    void aFleetWithOneNodeWithoutTelemetryHearsNothingOfIt() {
        join(false, TELEMETRY, PLAIN);
        answerUntil(Message.End.class);

        assertThat(rig.sent).noneMatch(Message.Gauge.class::isInstance);
        assertThat(machine.gaugings()).isEqualTo(GaugeProgress.NONE);
    }

    @Test
    void readingsThatANodeCannotVouchForDoNotCountAndCostTheTrialNothing() {
        join(false, TELEMETRY, TELEMETRY);
        while (!(rig.last() instanceof Message.Gauge step && step.step() == Step.CLOSE)) {
            answer();
        }
        Message.Gauge close = (Message.Gauge) rig.last();
        send("door", new Message.Fault(TRIAL, close.take(), close.round(), Message.Part.ACTUATOR, "it was switched"));
        answerUntil(Message.End.class);

        assertThat(machine.gaugings()).isEqualTo(new GaugeProgress(State.GIVEN_UP, State.VOUCHED));
        assertThat(rig.notices).contains("the welfare of the safe setting was not measured (door: it was switched)");
        assertThat(rig.ledger.voidRounds()).isZero();
    }

    @Test
    void aNodeThatRestartsEndsTheGauging() {
        join(false, TELEMETRY, TELEMETRY);
        send("door", new Message.Hello(TRIAL, 2, 0, TELEMETRY, 0, GatewayRig.PROFILE));

        assertThat(machine.gaugings().safe()).isEqualTo(State.GIVEN_UP);
        assertThat(machine.phase()).isEqualTo(Phase.EXPLORING);
    }

    @Test
    void theEndIsStoredBeforeTheAnswerIsReadAndIsAnnouncedThoughANodeFallsSilent() {
        join(false, TELEMETRY, TELEMETRY);
        while (machine.gaugings().answer() != State.UNDER_WAY) {
            answer();
        }
        assertThat(rig.ledger.ending()).isEqualTo(Ending.FINISHED);

        machine.tick(2 * TIMEOUT);

        assertThat(rig.last()).isInstanceOf(Message.End.class);
        assertThat(machine.gaugings().answer()).isEqualTo(State.GIVEN_UP);
    }

    @Test
    void theFirstStartOfAHeldTrialIsAStartAndALaterOneResumes() {
        join(true, TELEMETRY, TELEMETRY);
        answerUntil(Message.Pause.class);
        answer();
        machine.resume(1);
        assertThat(rig.ledger.take().cause()).isEqualTo(Cause.START);

        machine.pause(1);
        answer();
        machine.resume(1);
        assertThat(rig.ledger.take().cause()).isEqualTo(Cause.RESUME);
    }

    private void join(boolean held, int desk, int door) {
        machine = new GatewayMachine(rig.ledger, rig, Duration.ofNanos(TIMEOUT), held, 1);
        send("desk", new Message.Hello(TRIAL, 1, 0, desk, 0, GatewayRig.PROFILE));
        send("door", new Message.Hello(TRIAL, 1, 0, door, 0, GatewayRig.PROFILE));
    }

    private void answerUntil(Class<?> kind) {
        while (!kind.isInstance(rig.last())) {
            answer();
        }
    }

    private void answer() {
        Message.Down asked = rig.last();
        Message.Up reply;
        if (asked instanceof Message.Gauge step) {
            reply = reply(step.step(), step.take(), step.round());
        } else if (asked instanceof Message.Round round) {
            reply = reply(round.step(), round.take(), round.round());
        } else if (asked instanceof Message.Read read) {
            reply = reply(Step.STAY, read.take(), read.round());
        } else {
            reply = reply(Step.CLOSE, ((Message.Pause) asked).take(), 0);
        }
        List.of("desk", "door").forEach(id -> send(id, reply));
        assertThat(asked instanceof Message.Pause || !rig.last().equals(asked))
                .as("the gateway goes on")
                .isTrue();
    }

    private static Message.Up reply(Step step, int take, long round) {
        return step == Step.STAY ? new Message.Bit(TRIAL, take, round, true) : new Message.Ready(TRIAL, take, round);
    }

    private void send(String id, Message.Up message) {
        machine.receive(id, Wire.encode(message), 1);
    }
}
