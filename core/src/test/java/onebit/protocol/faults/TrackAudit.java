package onebit.protocol.faults;

import static onebit.protocol.faults.Timeline.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import onebit.internal.learn.track.Cue;
import onebit.internal.protocol.StoredModel;
import onebit.learn.Setup;
import onebit.protocol.Message;
import onebit.protocol.Wire;
import onebit.protocol.node.Commitment;

/** Holds one tracking trial to its promises, from the messages and the true state of the room alone. */
final class TrackAudit implements Observer {
    private static final long MODEL_GAP = 600 * SECOND;
    private static final long AGREED_GAP = 300 * SECOND;

    /** The longest stall of a schedule, and an actuator's second try. */
    private static final long SLACK = 12 * SECOND;

    private final SimulatedFleet fleet;
    private final Map<Key, Played> cues = new HashMap<>();
    private final List<Account> accounts = new ArrayList<>();
    private List<Integer> lastAgreed = List.of();

    /** How many silent nodes it has looked at, and how many spoilt readings it has seen dropped or pending. */
    int silences;

    int spoilt;

    private record Key(int take, long round) {}

    private static final class Played {
        Cue cue;
        BitSet present;
        final BitSet answered = new BitSet();
        boolean spoilt;
    }

    private static final class Account {
        /** The agreed action of the last cue that the node answered, and of all that it has been sent since. */
        final Set<Integer> told = new HashSet<>();

        int[] lastRead;
        long heardAt;
        long modelAt = -MODEL_GAP;
        int boots;
        int agreedWrites;
    }

    TrackAudit(SimulatedFleet fleet) {
        this.fleet = fleet;
        fleet.nodes.forEach(node -> accounts.add(new Account()));
        fleet.observer = this;
        fleet.time.after(SECOND, this::lookAtTheSilent);
    }

    @Override
    public void announced(Message message) {
        if (!(message instanceof Message.TrackRound round) || cues.containsKey(new Key(round.take(), round.round()))) {
            return;
        }
        Played played = new Played();
        played.cue = Cue.fromBytes(round.cue(), setup());
        played.present = round.present();
        cues.put(new Key(round.take(), round.round()), played);
        Played used = cues.get(new Key(round.take(), (round.round() - 2) & Wire.MAX_ROUNDS));
        if (used != null && used.spoilt) {
            throw new AssertionError("a reading is used that was taken while a present node was off its action");
        }
        List<Integer> agreed =
                IntStream.range(0, accounts.size()).mapToObj(played.cue::agreed).toList();
        if (!agreed.equals(lastAgreed) && agreed.stream().anyMatch(action -> action != Cue.SAFE)) {
            assertThat(fleet.gateway.ledger.standing().view(setup()).status().agreed())
                    .as("the stored setting, as a cue carries a new one")
                    .isEqualTo(agreed);
        }
        lastAgreed = agreed;
    }

    @Override
    public void delivered(SimulatedNode node, byte[] payload) {
        Account account = accounts.get(node.agent);
        Message message = Wire.decode(payload);
        account.heardAt = message == null ? account.heardAt : fleet.time.now();
        if (message instanceof Message.TrackRound round) {
            Cue cue = cues.get(new Key(round.take(), round.round())).cue;
            account.told.add(orSafe(node, cue.agreed(node.agent)));
        } else if (message instanceof Message.Rest rest) {
            account.told.add(orSafe(node, rest.agreed().get(node.agent)));
        }
    }

    @Override
    public void sent(SimulatedNode node, Message message) {
        if (!(message instanceof Message.Bit bit)) {
            return;
        }
        Account account = accounts.get(node.agent);
        Played played = cues.get(new Key(bit.take(), bit.round()));
        if (played.answered.get(node.agent)) {
            return;
        }
        played.answered.set(node.agent);
        account.told.clear();
        account.told.add(orSafe(node, played.cue.agreed(node.agent)));
        int[] joint = account.lastRead;
        if (played.cue.kind() != Cue.Kind.THINK
                && joint != null
                && played.present.stream()
                        .anyMatch(seat -> joint[seat] != orSafe(fleet.nodes.get(seat), played.cue.held(seat)))) {
            played.spoilt = true;
            spoilt++;
        }
    }

    @Override
    public void booted(SimulatedNode node) {
        Account account = accounts.get(node.agent);
        account.boots++;
        account.heardAt = fleet.time.now();
        account.told.clear();
        account.told.add(node.ordered);
    }

    @Override
    public void read(SimulatedNode node, boolean succeeded) {
        accounts.get(node.agent).lastRead =
                succeeded ? fleet.nodes.stream().mapToInt(TrackAudit::held).toArray() : null;
    }

    @Override
    public void stored(SimulatedNode node, StoredModel model) {
        Account account = accounts.get(node.agent);
        assertThat(model).as("what %s stores in mid-trial", node.id).isNotNull();
        assertThat(fleet.time.now() - account.modelAt)
                .as("time between two models of %s", node.id)
                .isGreaterThanOrEqualTo(MODEL_GAP);
        account.modelAt = fleet.time.now();
    }

    @Override
    public void remembered(SimulatedNode node, Commitment commitment) {
        Account account = accounts.get(node.agent);
        assertThat(commitment == null ? node.rules.safeAction() : commitment.action())
                .as("the action that %s stores", node.id)
                .isIn(account.told);
        assertThat((long) ++account.agreedWrites)
                .as("how often %s stores its action", node.id)
                .isLessThanOrEqualTo(2 + account.boots + fleet.time.now() / AGREED_GAP);
    }

    private void lookAtTheSilent() {
        for (SimulatedNode node : fleet.nodes) {
            Account account = accounts.get(node.agent);
            long silence = node.rules.timing().silence().toNanos();
            if (node.awake() && fleet.time.now() - account.heardAt > silence + SLACK) {
                silences++;
                assertThat(node.ordered)
                        .as("what %s holds without the gateway", node.id)
                        .isIn(account.told);
            }
        }
        fleet.time.after(SECOND, this::lookAtTheSilent);
    }

    private Setup setup() {
        return fleet.gateway.ledger.setup();
    }

    private static int held(SimulatedNode node) {
        return node.device != null && node.device.misleads() ? node.ordered : node.held();
    }

    private static int orSafe(SimulatedNode node, int action) {
        return action == Cue.SAFE ? node.rules.safeAction() : action;
    }
}
