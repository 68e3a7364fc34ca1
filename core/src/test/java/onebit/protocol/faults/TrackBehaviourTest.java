package onebit.protocol.faults;

import static onebit.protocol.faults.Timeline.MILLI;
import static onebit.protocol.faults.Timeline.SECOND;
import static onebit.protocol.faults.TrackSchedule.runBySeconds;
import static onebit.protocol.faults.TrackSchedule.runToRest;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import onebit.internal.learn.track.Activity;
import onebit.internal.learn.track.Cue;
import onebit.internal.learn.track.TrackStatus;
import onebit.internal.protocol.DeviceRules;
import onebit.internal.protocol.Pace;
import onebit.internal.protocol.StoredModel;
import onebit.internal.protocol.TrackStanding;
import onebit.internal.protocol.TrackView;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Preferences;
import onebit.learn.Settings;
import onebit.protocol.Message;
import onebit.protocol.Wire;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Phase;
import onebit.protocol.node.NodeRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a tracking fleet does about one mishap at a time. */
class TrackBehaviourTest {
    private static final long TIMEOUT = SimulatedGateway.NODE_TIMEOUT.toNanos();
    private static final long MINUTE = 60 * SECOND;

    private final SmallRoom room = new SmallRoom(1, 3);
    private final SimulatedFleet fleet = room.fleet();
    private final SimulatedGateway gateway = fleet.gateway;
    private final SimulatedNode desk = fleet.nodes.get(0);
    private final SimulatedNode door = fleet.nodes.get(1);

    @Test
    void aFleetAgreesOnTheBestSettingAndSaysSoByName() {
        settle();

        assertThat(room.welfare(fleet.joint)).isGreaterThan(1 - TrackSchedule.TOLERANCE);
        assertThat(gateway.news)
                .anyMatch(text -> text.matches("agreed on a setting: agent-1 to action (\\d) \\(\\1\\).*"));
        assertThat(gateway.view().nodes())
                .extracting(node -> node.answer().name())
                .isEqualTo(agreed().stream().map(String::valueOf).toList());
        assertThat(gateway.warnings).isEmpty();
    }

    @Test
    void aMoveIsLoggedAndKeptWithItsGain() {
        settle();
        List<Integer> before = agreed();

        brighten();

        assertThat(gateway.news).anyMatch(text -> text.startsWith("agreed on a move, for an expected gain of "));
        assertThat(gateway.ledger.standing().latest())
                .isEqualTo(gateway.machine.trackView().latest())
                .anyMatch(change -> change.agreement().before().equals(before));
    }

    @Test
    void onlyRoundsThatReadUseTheSensorAndOnlyMovesWaitForItToSettle() {
        setTiming(new NodeRules.Timing(Duration.ofSeconds(1), Duration.ZERO, Duration.ofSeconds(3)));
        List<Cue> cues = new ArrayList<>();
        List<Long> times = new ArrayList<>();
        List<Integer> readings = new ArrayList<>();
        gateway.pace = new Pace() {
            @Override
            public boolean admits(int take, long round, Cue cue) {
                cues.add(cue);
                times.add(fleet.time.now());
                readings.add(desk.readings);
                return true;
            }
        };

        settle();

        assertThat(cues).extracting(Cue::kind).contains(Cue.Kind.values());
        // The first cue may overtake a welcome, and be repeated.
        for (int i = 1; i + 1 < cues.size(); i++) {
            Cue cue = cues.get(i);
            long least = cue.waitMillis() * MILLI + (cue.kind() == Cue.Kind.MOVE ? SECOND : 0);
            assertThat(times.get(i + 1) - times.get(i)).isBetween(least, least + 20 * MILLI);
            assertThat(readings.get(i + 1) - readings.get(i)).isEqualTo(cue.kind() == Cue.Kind.THINK ? 0 : 1);
        }
    }

    @Test
    void aWaitFarBeyondSilenceAndTimeoutBreaksNothing() {
        gateway.pace = new Pace() {
            @Override
            public long waitMillis(Cue cue) {
                return 30_000;
            }
        };

        fleet.start().runFor(10 * MINUTE);

        assertThat(gateway.view().rounds()).isPositive();
        assertThat(desk.readings).isBetween(19, 20);
        assertThat(gateway.view().voidRounds()).isZero();
        assertThat(desk.warnings).isEmpty();
        assertThat(gateway.warnings).isEmpty();
    }

    @Test
    void theOthersGoOnWithoutAMissingNodeWhichComesBackToItsModel() {
        settle();
        desk.powerOff();

        fleet.runFor(TIMEOUT + 4 * SECOND);

        assertThat(status().away()).containsExactly(0);
        assertThat(gateway.warnings).contains("going on without agent-1: no answer");
        brighten();
        desk.start();
        runToRest(fleet);
        assertThat(calibrations()).isEqualTo(1);
        assertThat(status().unmodelled()).isEmpty();
    }

    @Test
    void aWillSavesTheTimeout() {
        settle();
        desk.powerOff();

        gateway.run(now -> gateway.machine.availability("agent-1", false, now));

        assertThat(status().away()).containsExactly(0);
    }

    @Test
    void aNodeThatSaysHelloAndNeverAnswersIsMissedAllTheSame() {
        settle();
        fleet.uplink = (node, message) -> node != desk || message instanceof Message.Hello;
        for (int i = 0; i < 80; i++) {
            fleet.time.after(100 * MILLI * i, () -> desk.run(now -> desk.reconnected()));
        }

        fleet.runFor(8 * SECOND);

        assertThat(gateway.warnings).contains("going on without agent-1: no answer");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sensor", "actuator", "twin", "reboots"})
    void aNodeThatKeepsFailingIsTriedEverLessOftenAndMovesNobody(String fault) {
        settle();
        SimulatedNode twin = new SimulatedNode(fleet, 0, desk.id, desk.rules);
        boolean[] rebooting = {fault.equals("reboots")};
        switch (fault) {
            case "sensor" -> desk.sensorBroken = true;
            case "actuator" -> {
                // It comes up on another action, and cannot leave that.
                desk.commitment = null;
                desk.actuatorBroken = true;
                desk.start();
            }
            case "twin" -> {
                twin.elsewhere = true;
                twin.curve = desk.curve;
                fleet.nodes.add(twin);
                twin.start();
            }
            default -> rebootAgainAndAgain(rebooting);
        }
        fleet.runFor(10 * MINUTE);
        long voids = gateway.view().voidRounds();
        int orders = door.orders;
        int readings = door.readings;

        fleet.runFor(30 * MINUTE);

        assertThat(gateway.view().voidRounds() - voids).isLessThanOrEqualTo(12);
        assertThat(door.orders).isEqualTo(orders);
        assertThat(door.readings - readings).isGreaterThan(800);
        assertThat(gateway.warnings).anyMatch(text -> text.startsWith("going on without agent-1"));
        desk.sensorBroken = false;
        desk.actuatorBroken = false;
        rebooting[0] = false;
        twin.kill();
        fleet.runFor(6 * MINUTE);
        assertThat(status().away()).isEmpty();
        assertThat(gateway.news.stream().filter(text -> text.matches("trying agent-1 again|agent-1 is back")))
                .last()
                .isEqualTo("agent-1 is back");
    }

    @Test
    void aReadingThatFailsNowAndThenBreaksNothing() {
        fleet.weather = new Weather(0, 0, 0, 0, 0.05, 0);

        settle();

        assertThat(gateway.view().voidRounds()).isZero();
    }

    @Test
    void withNobodyThereTheGatewayWaits() {
        settle();
        fleet.nodes.forEach(SimulatedNode::powerOff);
        fleet.runFor(MINUTE);
        long rounds = gateway.view().rounds();

        fleet.runFor(MINUTE);

        assertThat(gateway.machine.phase()).isEqualTo(Phase.PAUSED);
        assertThat(gateway.view().rounds()).isEqualTo(rounds);
        fleet.nodes.forEach(Host::start);
        runToRest(fleet);
        assertThat(calibrations()).isEqualTo(1);
    }

    @Test
    void manyNodesThatReturnTogetherShareAFewTakes() {
        SimulatedFleet large = new SmallRoom(1, 8).fleet().start();
        large.runFor(SECOND);
        large.nodes.forEach(SimulatedNode::powerOff);
        large.runFor(MINUTE);
        long voids = large.gateway.view().voidRounds();

        large.nodes.forEach(Host::start);
        large.runFor(3 * SECOND);

        assertThat(TrackSchedule.status(large).away()).isEmpty();
        assertThat(large.gateway.view().voidRounds() - voids).isLessThan(5);
    }

    @Test
    void nodesMissingAtTheStartAreNamedOnceOthersHaveWaited() {
        Duration patience = Duration.ofSeconds(30);
        List<Object> missing = new ArrayList<>();
        Runnable ask = () -> gateway.run(now -> missing.addAll(gateway.machine.missing(patience, now)));
        gateway.start();
        fleet.runFor(MINUTE);
        ask.run();
        desk.start();
        door.start();
        fleet.runFor(20 * SECOND);
        ask.run();
        assertThat(missing).isEmpty();

        fleet.runFor(20 * SECOND);
        ask.run();

        assertThat(missing).containsExactly(fleet.nodes.get(2).id);
    }

    @Test
    void anOlderNodeIsNamedAtTheStart() {
        desk.curve = null;

        assertThatThrownBy(this::settle).hasMessageStartingWith("agent-1 cannot run track: its release is too old");
    }

    @Test
    void anOlderNodeThatTurnsUpLaterIsNamedAndStopsNobody() {
        settle();
        desk.curve = null;
        desk.commitment = null;
        desk.released = true;
        desk.start();

        fleet.runFor(MINUTE);

        assertThat(gateway.view().nodes().get(0).problem()).startsWith("cannot run track");
        assertThat(status().away()).containsExactly(0);
    }

    @Test
    void aNodeWithANewTargetKeepsItsSeatAndItsModel() {
        settle();
        int before = desk.held();
        room.targets[0] *= 0.3;
        desk.secret++;
        desk.start();

        runBySeconds(fleet, "it dims", () -> desk.held() < before);

        assertThat(calibrations()).isEqualTo(1);
    }

    @Test
    void aNodeWithAnotherNumberOfActionsWaitsForANewTrialWhileItIsThere() {
        settle();
        Preferences wants = new Preferences(2, 1, Double.NEGATIVE_INFINITY, 0, 1, Double.NaN);
        desk.rules = new NodeRules(wants, List.of("off", "on"), 0, desk.rules.timing(), null, null, null);
        desk.commitment = null;
        desk.start();

        fleet.runFor(MINUTE);

        assertThat(gateway.machine.misfits()).containsExactly(desk.id);
        assertThat(gateway.warnings)
                .contains("agent-1 has 2 actions, and began this trial with 4. A new trial will take it in.");

        desk.powerOff();
        gateway.run(now -> gateway.machine.availability("agent-1", false, now));

        assertThat(gateway.machine.misfits()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"silence", "pause", "stop", "reboot"})
    void aProbeIsLeftForTheAgreedAction(String why) {
        settle();
        // A node that has lost its model brings on a calibration.
        door.model = null;
        door.start();
        runBySeconds(fleet, "it calibrates", () -> status().activity() == Activity.CALIBRATING);
        List<Integer> agreed = agreed();
        fleet.runUntil("the desk probes", () -> desk.held() != agreed.get(0));

        switch (why) {
            case "pause" -> gateway.run(now -> gateway.machine.pause(now));
            case "stop" -> {
                gateway.run(now -> gateway.machine.leave(now));
                gateway.kill();
            }
            case "reboot" -> {
                gateway.kill();
                fleet.runFor(10 * MILLI);
                fleet.nodes.forEach(Host::start);
            }
            default -> gateway.kill();
        }
        fleet.runFor(why.equals("silence") ? 4 * SECOND : 20 * MILLI);

        assertThat(held()).isEqualTo(agreed).doesNotContain(desk.rules.safeAction());
        fleet.runFor(MINUTE);
        assertThat(held()).isEqualTo(agreed);
    }

    @Test
    void beforeAnyAgreementAProbeIsLeftForTheSafeAction() {
        fleet.start().runUntil("the desk probes", () -> desk.held() != 0);

        gateway.kill();
        fleet.runFor(4 * SECOND);

        assertThat(held()).containsOnly(0);
    }

    @Test
    void theOperatorsPauseOutlastsARestartAndAStopDoesNot() {
        settle();
        gateway.run(now -> gateway.machine.pause(now));
        gateway.start();
        fleet.runFor(5 * SECOND);
        assertThat(gateway.machine.phase()).isEqualTo(Phase.PAUSED);
        assertThat(gateway.view().nodes()).allMatch(node -> node.present() && node.answer() != null);
        gateway.run(now -> gateway.machine.resume(now));
        fleet.runFor(MINUTE);
        long rounds = gateway.view().rounds();

        gateway.run(now -> gateway.machine.leave(now));
        gateway.start();

        assertThat(gateway.machine.phase()).isEqualTo(Phase.EXPLORING);
        assertThat(gateway.view().rounds()).isEqualTo(rounds);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAbortLeadsToTheSafeActionAndLeavesNothingStored(boolean justRebooted) {
        settle();
        if (justRebooted) {
            desk.start();
        }

        gateway.run(now -> gateway.machine.abort(now));
        fleet.runTo(Phase.ENDED);

        assertThat(held()).containsOnly(0);
        assertThat(fleet.nodes).allMatch(node -> node.commitment == null && node.model == null);
        assertThat(door.result.ending()).isEqualTo(Ending.ABORTED);
        assertThat(gateway.ledger.answers()).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"race", "track"})
    void aLaterTrialReplacesWhatANodeThatMissedTheEndHasStored(String learner) {
        settle();
        desk.powerOff();
        Settings settings = new Settings(Algorithm.ofLabel(learner).orElseThrow(), 2000, 0);
        gateway.begin(new Charter(77, gateway.ledger.charter().nodes(), settings, 1));
        fleet.runFor(MINUTE);

        desk.start();
        fleet.runFor(10 * MINUTE);

        assertThat(desk.commitment.trial()).isEqualTo(77);
        assertThat(desk.model == null ? null : desk.model.trial()).isEqualTo(learner.equals("track") ? 77 : null);
    }

    @Test
    void aModelThatChangesSoonAfterAWriteOrARebootIsWrittenWhenTenMinutesAreUp() {
        settle();
        List<Long> writes = new ArrayList<>();
        fleet.observer = new Observer() {
            @Override
            public void stored(SimulatedNode node, StoredModel model) {
                if (node == desk) {
                    writes.add(fleet.time.now());
                }
            }
        };
        desk.start();
        long bootedAt = fleet.time.now();
        door.model = null;
        door.start();
        gateway.start();
        runBySeconds(fleet, "it calibrates", () -> status().activity() == Activity.CALIBRATING);
        runToRest(fleet);
        gateway.kill();

        fleet.runFor(30 * MINUTE);

        assertThat(door.model).isNotNull();
        assertThat(writes).containsExactly(bootedAt + 10 * MINUTE);
    }

    @Test
    void aHandOnTheDimmerIsGivenWayToWhileTheOthersGoOn() {
        SimulatedDevice lamp = fleet.attachDevice(
                0, new DeviceRules(Duration.ofSeconds(2), Duration.ZERO, Duration.ofMinutes(10), null));
        settle();
        fleet.runFor(10 * SECOND);

        lamp.set(0);
        fleet.runFor(9 * MINUTE);

        assertThat(desk.held()).isZero();
        assertThat(status().away()).containsExactly(0);
        fleet.runFor(2 * MINUTE);
        assertThat(status().away()).isEmpty();
        assertThat(desk.held()).isNotZero();
    }

    @Test
    void aStoppedGatewayLeavesWhatItShowedForTheReport() {
        Preferences wants = new Preferences(SmallRoom.LEVELS, 1, 2, 0, 3, Double.NaN);
        desk.rules = new NodeRules(wants, desk.rules.actions(), 0, desk.rules.timing(), null, null, null);
        settle();
        door.powerOff();
        fleet.runFor(MINUTE);
        TrackView shown = gateway.machine.trackView();

        gateway.run(now -> gateway.machine.leave(now));

        assertThat(shown.status().underThreshold()).containsExactly(0);
        assertThat(gateway.ledger.standing().view(gateway.ledger.setup())).isEqualTo(shown);
    }

    @Test
    void roundsAndTakesWrap() {
        settle();
        TrackStanding was = gateway.ledger.standing();
        gateway.kill();
        // So far on, the nodes take the gateway's takes for earlier ones.
        gateway.ledger.stand(
                new TrackStanding(was.course(), 0xFFFD, Wire.MAX_ROUNDS - 100, 0, false, List.of(), was.latest()));
        gateway.start();
        fleet.runFor(20 * SECOND);
        long voids = gateway.view().voidRounds();

        brighten();
        fleet.runFor(5 * MINUTE);

        assertThat(gateway.view().rounds()).isGreaterThan(Wire.MAX_ROUNDS);
        assertThat(gateway.view().voidRounds()).isEqualTo(voids);
        assertThat(gateway.ledger.standing().lastTake()).isLessThan(1000);
        assertThat(status().away()).isEmpty();
    }

    @Test
    void whatTheLedgerKeepsStopsGrowing() {
        settle();
        List<Integer> sizes = new ArrayList<>();
        for (int change = 0; change < TrackStanding.MOST_CHANGES + 10; change++) {
            room.daylight = change % 2 == 0 ? 300 : 50;
            List<Integer> before = agreed();
            runBySeconds(fleet, "the fleet moves", () -> !agreed().equals(before));
            sizes.add(gateway.ledger.standing().toBytes().length);
        }

        assertThat(sizes.subList(TrackStanding.MOST_CHANGES, sizes.size())).containsOnly(sizes.get(sizes.size() - 1));
        assertThat(gateway.ledger.rounds()).isZero();
    }

    private void settle() {
        fleet.start();
        runToRest(fleet);
    }

    private void brighten() {
        List<Integer> before = agreed();
        room.daylight += 250;
        runBySeconds(fleet, "the fleet moves", () -> !agreed().equals(before));
    }

    private void rebootAgainAndAgain(boolean[] goingOn) {
        if (goingOn[0]) {
            desk.start();
            fleet.time.after(7 * SECOND, () -> rebootAgainAndAgain(goingOn));
        }
    }

    private void setTiming(NodeRules.Timing timing) {
        for (SimulatedNode node : fleet.nodes) {
            node.rules = new NodeRules(node.rules.preferences(), node.rules.actions(), 0, timing, null, null, null);
        }
    }

    private long calibrations() {
        return gateway.news.stream()
                .filter(text -> text.startsWith("calibrating"))
                .count();
    }

    private TrackStatus status() {
        return TrackSchedule.status(fleet);
    }

    private List<Integer> agreed() {
        return status().agreed();
    }

    private List<Integer> held() {
        return Arrays.stream(fleet.joint).boxed().toList();
    }
}
