package onebit.protocol.faults;

import static onebit.protocol.faults.Timeline.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import onebit.internal.learn.steady.Glance.Purpose;
import onebit.internal.learn.track.Curve;
import onebit.internal.protocol.CheckOutcome;
import onebit.internal.protocol.DeviceRules;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.protocol.Message;
import onebit.protocol.gateway.Phase;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The check for a moved world, over the wire. */
class CheckBehaviourTest {
    private final List<Message> announced = new ArrayList<>();
    private SimulatedFleet fleet;
    private SimulatedNode desk;

    @BeforeEach
    void prepare() {
        prepare(Algorithm.SBC_PE);
    }

    @ParameterizedTest
    @MethodSource("onebit.learn.Algorithm#oneShots")
    void aStillWorldIsSteadyAndTheLearnerPlaysAsWithoutTheCheck(Algorithm algorithm) {
        prepare(algorithm);

        CheckOutcome outcome = finish(fleet.start());

        assertThat(outcome.steady()).isTrue();
        assertThat(outcome.rounds())
                .isEqualTo(announced.stream()
                        .filter(one -> one instanceof Message.Look look && look.step() == Message.Step.CLOSE)
                        .distinct()
                        .count());
        assertThat(fleet.gateway.ledger.voidRounds()).isZero();
    }

    @Test
    void aMovedWorldIsFoundAndARestartDoesNotForgetThat() {
        fleet.checkedDaylight = 1;
        fleet.start().runToRound(200);
        fleet.checkedDaylight = 0;
        CheckOutcome found = fleet.gateway.machine.check();

        fleet.gateway.start();

        assertThat(found.steady()).isFalse();
        assertThat(finish(fleet)).isEqualTo(found);
    }

    @Test
    void aRestartOfTheGatewayLeavesAStillWorldSteady() {
        fleet.start().runToRound(200);

        fleet.gateway.start();

        assertThat(finish(fleet).steady()).isTrue();
    }

    @Test
    void aNodeThatLostItsFirstReadingsLeavesItUnknown() {
        fleet.start().runToRound(200);

        desk.start();

        assertThat(finish(fleet).steady()).isNull();
    }

    @Test
    void oneOlderNodeSparesAllTheCheck() {
        desk.curve = null;

        assertThat(finish(fleet.start())).isNull();
        assertThat(announced).noneMatch(Message.Look.class::isInstance);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNodeThatIsDowngradedInMidTrialEndsTheCheckAndNotTheTrial(boolean gatewayRestarts) {
        fleet.start().runToRound(50);
        desk.curve = null;
        desk.released = true;
        desk.start();
        fleet.runToRound(60);
        if (gatewayRestarts) {
            fleet.gateway.start();
        }

        assertThat(finish(fleet).steady()).isNull();
    }

    @Test
    void aTrialThatBeganWithoutTheCheckResumesWithoutIt() {
        fleet.nodes.forEach(node -> node.curve = null);
        fleet.start().runToRound(50);
        fleet.nodes.forEach(node -> node.curve = Curve.IDENTITY);

        assertThat(finish(fleet.start())).isNull();
    }

    @Test
    void anAbortAfterTheLastLookIsNotSteady() {
        fleet.start()
                .runUntil(
                        "the last look is over",
                        () -> fleet.gateway.ledger.check() != null
                                && Boolean.TRUE.equals(
                                        fleet.gateway.ledger.check().steady()));

        fleet.gateway.run(now -> fleet.gateway.machine.abort(now));

        assertThat(fleet.gateway.machine.check().steady()).isNull();
    }

    @Test
    void aSensorThatDiesInTheLastLookDoesNotKeepTheTrialFromItsEnd() {
        fleet.start().runToRound(fleet.settings.rounds());

        desk.sensorBroken = true;

        assertThat(finish(fleet).steady()).isNull();
    }

    @Test
    void aFirstReadingThatANeighbourSpoiltIsTakenAgain() {
        SimulatedDevice lamp =
                fleet.attachDevice(0, new DeviceRules(Duration.ofSeconds(2), Duration.ZERO, Duration.ZERO, null));
        SimulatedNode door = fleet.nodes.get(1);
        fleet.start()
                .runUntil(
                        "the round that is kept is announced",
                        () -> announced.stream()
                                .anyMatch(one -> one instanceof Message.Look look
                                        && look.glance().purpose() == Purpose.RECORD
                                        && look.glance().index() == 1));
        door.freeze(SECOND);
        fleet.runFor(SECOND / 2);

        // The desk has sent its bit, and the door has yet to read.
        lamp.set(1);
        desk.freeze(SECOND);

        assertThat(finish(fleet).steady()).isTrue();
        assertThat(fleet.gateway.ledger.voidRounds()).isPositive();
    }

    private void prepare(Algorithm algorithm) {
        fleet = new SimulatedFleet(
                SmallGame.plain(3, 3, 2, 3),
                new Settings(algorithm, 400, 0.5),
                new MemoryDisk(),
                UnaryOperator.identity());
        fleet.nodes.forEach(node -> node.curve = Curve.IDENTITY);
        desk = fleet.nodes.get(0);
        fleet.observer = new Observer() {
            @Override
            public void announced(Message message) {
                announced.add(message);
            }
        };
    }

    private static CheckOutcome finish(SimulatedFleet fleet) {
        fleet.runTo(Phase.ENDED);
        fleet.assertEndedAsInMemory();
        assertThat(fleet.gateway.machine.check()).isEqualTo(fleet.gateway.ledger.check());
        return fleet.gateway.ledger.check();
    }
}
