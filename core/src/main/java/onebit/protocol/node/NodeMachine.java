package onebit.protocol.node;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import onebit.internal.learn.steady.SteadyWitness;
import onebit.internal.learn.track.Cue;
import onebit.internal.learn.track.Curve;
import onebit.internal.learn.track.TrackLearner;
import onebit.internal.protocol.Abilities;
import onebit.internal.protocol.BoundAction;
import onebit.internal.protocol.PartRules;
import onebit.learn.Draws;
import onebit.learn.Preferences;
import onebit.learn.Profile;
import onebit.learn.Seat;
import onebit.learn.Setup;
import onebit.protocol.Message;
import onebit.protocol.Warnings;
import onebit.protocol.Wire;
import org.jspecify.annotations.Nullable;

/**
 * A node's state machine. One thread hands it what arrives, and calls {@link #tick} when {@link #due} has passed. Times
 * are monotonic nanoseconds, not negative.
 */
public final class NodeMachine {
    /** The time that is due when nothing is. */
    public static final long NEVER = Long.MAX_VALUE;

    private final NodeRules rules;
    private final NodePort port;
    private final Identity identity;
    private final Warnings warnings;
    private final ActionHold hold;
    private final Patience patience;
    private final NodeMemory memory;
    private final Conclusion conclusion;
    private final @Nullable Curve curve;
    private final long entropy;
    private long noncesDrawn;
    private long dropped;

    /** The request behind the seat in the current trial, and one for any other trial that is heard of. */
    private @Nullable JoinRequest seated;

    private @Nullable JoinRequest candidate;
    private @Nullable Player player;
    private boolean admitted;
    private long silentAt = NEVER;
    private Message.@Nullable End end;

    /**
     * Starts a node whose actuator already holds its committed action, or else its safe one.
     *
     * @param secret the node's lasting secret
     * @param entropy a number that differs at every start
     */
    public NodeMachine(
            NodeRules rules, NodePort port, long secret, @Nullable Commitment commitment, long entropy, long now) {
        this.rules = rules;
        this.port = port;
        this.entropy = entropy;
        identity = new Identity(secret, rules);
        warnings = new Warnings(port);
        int initial = commitment == null ? rules.safeAction() : commitment.action();
        PartRules parts = port.parts();
        hold = new ActionHold(
                port, parts, rules.actions().size(), rules.timing().leastInterval(), initial, now);
        patience = new Patience(rules.timing(), parts);
        conclusion = new Conclusion(rules, port, hold);
        curve = port.curve();
        memory = new NodeMemory(port, commitment, now);
        // With a model of its trial it is an agreed action, and that trial goes on.
        if (commitment != null && memory.model(commitment.trial()) == null) {
            conclusion.keep(commitment, now);
        }
    }

    /**
     * Notes a new connection. A twin with this id may have had the line meanwhile, so the node asks again. Its device may
     * have spoken unheard, so that must confirm its action again.
     */
    public void connected() {
        admitted = false;
        hold.missedReports();
    }

    /** Notes, from within a call of the port, that a part has kept the thread so long. The gateway was not listened to. */
    public void wasDeafFor(long nanos) {
        silentAt = silentAt == NEVER ? NEVER : silentAt + nanos;
    }

    /** Takes the payload of a message from one of the node's two topics. */
    public void receive(byte[] payload, long now) {
        if (Wire.decode(payload) instanceof Message.Down message) {
            hold.listen(now);
            handle(message, now);
            tick(now);
            return;
        }
        dropped++;
        OptionalInt version = Wire.otherVersion(payload);
        if (version.isPresent()) {
            warnings.raise(
                    "version",
                    now,
                    "the gateway speaks protocol version " + version.getAsInt() + " and this node version "
                            + Wire.VERSION + ". Install the same release on both.");
            // Lets the gateway name this node as well.
            askToJoin(0, now);
        } else {
            warnings.raise("dropped", now, "dropped a malformed or foreign message (" + dropped + " so far)");
        }
    }

    /** Returns the committed or agreed action, or null if there is neither. */
    public @Nullable BoundAction standing() {
        Commitment current = memory.current();
        return current == null
                ? null
                : new BoundAction(current, hold.wanted() == current.action() && (hold.reached() || hold.yielding()));
    }

    public long due() {
        long due = Math.min(Math.min(hold.due(), memory.due()), silentAt);
        due = Math.min(due, player == null ? NEVER : Math.min(player.due(), timeToAsk(player)));
        return Math.min(due, conclusion.due());
    }

    public void tick(long now) {
        if (now >= silentAt) {
            boolean agreed = player instanceof CuePlayer && memory.agreed() != Cue.SAFE;
            port.warn("no word from the gateway; " + (agreed ? "holding the agreed action" : "taking the safe action"));
            letGo(now);
        }
        boolean failed = false;
        try {
            hold.awaitedByGateway(conclusion.awaited(now));
            hold.tick(now);
        } catch (PartFailure e) {
            failed = true;
            warnings.raise("actuator", now, String.valueOf(e.getMessage()));
            if (player != null && player.actuatorFailed(e)) {
                hold.retreat(fallback(), now);
                if (player instanceof CuePlayer tracker) {
                    tracker.distrustActuator(now);
                }
            }
        }
        if (player != null) {
            player.tick(now);
            if (seated != null && now >= timeToAsk(player)) {
                seated.askForTime(patience.ask(player.busySince(), player.take(), now));
            }
        }
        memory.tick(now);
        conclusion.tick(failed, now);
    }

    private long timeToAsk(Player current) {
        return admitted ? patience.due(current.busySince(), current.take()) : NEVER;
    }

    private void handle(Message.Down message, long now) {
        if (player == null && memory.holds(message.trial()) && showsTracking(message)) {
            // What it came up on was an agreed action, not the answer of a trial that has ended.
            conclusion.clear();
        }
        if (conclusion.isOf(message.trial())) {
            if (message instanceof Message.End) {
                conclusion.owe(now);
            }
        } else if (message instanceof Message.Welcome welcome) {
            welcome(welcome, now);
        } else if (message instanceof Message.Wait wait) {
            request(wait.trial(), wait.nonce()).ifPresent(JoinRequest::answered);
        } else if (message instanceof Message.Refuse refuse) {
            request(refuse.trial(), refuse.nonce()).ifPresent(one -> one.refused(refuse.reason(), now));
        } else if (player != null && seated != null && message.trial() == player.trial()) {
            if (message instanceof Message.End ended && !ended.ending().answered()) {
                finish(player, ended, now);
            } else if (message instanceof Message.Gauge step) {
                gauge(step, player, seated, now);
            } else if (player instanceof RoundPlayer current) {
                play(message, current, seated, now);
            } else {
                track(message, (CuePlayer) player, seated, now);
            }
        } else if (message instanceof Message.End other && !other.ending().answered()) {
            if (memory.holds(other.trial())) {
                withdraw(other.trial(), now);
                conclusion.owe(now);
                return;
            }
            port.send(new Message.Done(other.trial(), Message.Done.NO_ACTION, ""));
        } else {
            // This may be a stale message of an earlier trial, so nothing changes until a welcome echoes the nonce.
            askToJoin(message.trial(), now);
        }
    }

    /** Nothing is stored of a one-shot trial that ends without an answer. */
    private static boolean showsTracking(Message.Down message) {
        return message instanceof Message.TrackRound
                || message instanceof Message.Rest
                || message instanceof Message.Idle
                || (message instanceof Message.End ended && !ended.ending().answered());
    }

    private void gauge(Message.Gauge step, Player current, JoinRequest request, long now) {
        if (!admitted) {
            request.ask(now);
            return;
        }
        if (!step.answer()) {
            current.gauge(step, rules.safeAction(), now);
        } else if (end == null
                && current instanceof RoundPlayer oneShot
                && oneShot.replica().answered()) {
            current.gauge(step, oneShot.replica().learner().choice(), now);
        }
        silentAt = now + rules.timing().silence().toNanos();
    }

    /** Only the current take breaks the silence, so a node whose take has been lapped lets go and is welcomed afresh. */
    private void track(Message.Down message, CuePlayer current, JoinRequest request, long now) {
        boolean heard = false;
        if (message instanceof Message.TrackRound round && current.follow(round.take())) {
            heard = true;
            if (!current.cue(round, admitted, now)) {
                letGo(now);
                return;
            }
        } else if (message instanceof Message.Rest rest && current.follow(rest.take())) {
            heard = true;
            current.rest(rest, now);
        } else if (message instanceof Message.Read read && current.follow(read.take())) {
            heard = true;
            if (admitted) {
                current.read(read, now);
            }
        } else if (message instanceof Message.Idle idle) {
            heard = current.follow(idle.take());
        }
        if (!admitted || current.asksToReturn(now)) {
            request.ask(now);
        }
        if (admitted && heard) {
            silentAt = now + rules.timing().silence().toNanos();
        }
    }

    private void play(Message.Down message, RoundPlayer current, JoinRequest request, long now) {
        if (message instanceof Message.Pause pause && current.follow(pause.take())) {
            hold.retreat(rules.safeAction(), now);
            silentAt = NEVER;
            if (admitted) {
                port.send(new Message.Ready(pause.trial(), pause.take(), 0));
            }
        }
        if (!admitted) {
            request.ask(now);
            return;
        }
        if (message instanceof Message.Round round) {
            current.round(round, now);
        } else if (message instanceof Message.Look look) {
            current.look(look, now);
        } else if (message instanceof Message.Read read) {
            current.read(read, now);
        } else if (message instanceof Message.End ended) {
            end = ended;
            current.follow(ended.take());
            current.leave();
            finishOnceCaughtUp(current, ended, now);
        } else if (message instanceof Message.History history) {
            if (end == null) {
                current.history(history, now);
            } else if (history.take() == end.take() && current.replica().replay(history, end.rounds())) {
                finishOnceCaughtUp(current, end, now);
            }
        }
        if (player != null && !(message instanceof Message.Pause)) {
            silentAt = now + rules.timing().silence().toNanos();
        }
    }

    private void welcome(Message.Welcome welcome, long now) {
        JoinRequest request = request(welcome.trial(), welcome.nonce()).orElse(null);
        boolean current = player != null && player.trial() == welcome.trial();
        if (request == null) {
            // Stale, or the seat went to a twin with this id. Asking again settles which.
            admitted &= !current;
            return;
        }
        boolean first = request.welcomed();
        if (player != null && current) {
            if (first && player instanceof CuePlayer) {
                // Any number of takes may have passed, and it has answered nothing under this nonce.
                player.adopt(welcome.take());
                silentAt = now + rules.timing().silence().toNanos();
            }
            admitted = player.follow(welcome.take()) || admitted;
            patience.granted();
            return;
        }
        Player next;
        try {
            next = newPlayer(welcome, now);
        } catch (IllegalArgumentException e) {
            warnings.raise("setup", now, "cannot take part in the trial: " + e.getMessage());
            return;
        }
        conclusion.clear();
        if (player != null) {
            player.leave();
        }
        patience.forget();
        end = null;
        candidate = null;
        seated = request;
        admitted = true;
        silentAt = now + rules.timing().silence().toNanos();
        player = next;
        Setup setup = welcome.setup();
        port.inform("joined a trial of " + setup.agents() + " nodes with "
                + setup.settings().algorithm().label());
    }

    /** Makes the player of a trial, and then forgets what is stored of any other. */
    private Player newPlayer(Message.Welcome welcome, long now) {
        Setup setup = welcome.setup();
        if (welcome.seat() >= setup.agents()
                || setup.profiles().get(welcome.seat()).actions()
                        != rules.actions().size()) {
            throw new IllegalArgumentException("the seat that it was given is not its own");
        }
        int trial = welcome.trial();
        int seat = welcome.seat();
        Preferences own = rules.preferences();
        if (!setup.settings().algorithm().ends() && curve != null) {
            TrackLearner learner = new TrackLearner(setup, seat, own, curve, memory.model(trial));
            memory.track(trial, learner, now);
            return new CuePlayer(welcome, learner, rules, memory, port, hold);
        }
        LearnerReplica replica = new LearnerReplica(setup, new Seat(seat, own, identity.seed(trial), rules.payoffs()));
        SteadyWitness witness = curve == null ? null : new SteadyWitness(setup, seat, own, curve);
        memory.forget(now);
        return new RoundPlayer(
                trial,
                welcome.take(),
                replica,
                witness,
                port,
                hold,
                rules.timing().settle());
    }

    /** Returns what the node holds when it is not playing. */
    private int fallback() {
        return player instanceof CuePlayer tracker ? tracker.fallback() : rules.safeAction();
    }

    private void finishOnceCaughtUp(RoundPlayer current, Message.End ended, long now) {
        if (current.caughtUp(ended.rounds()) && current.replica().ended()) {
            finish(current, ended, now);
        }
    }

    private void finish(Player current, Message.End ended, long now) {
        NodeResult result = current instanceof RoundPlayer oneShot
                ? oneShot.replica().result(ended.ending(), ended.rounds())
                : new NodeResult(ended.ending(), ended.rounds(), null, List.of());
        current.leave();
        player = null;
        seated = null;
        end = null;
        silentAt = NEVER;
        Integer action = result.action();
        if (action == null) {
            withdraw(ended.trial(), now);
        } else {
            Commitment commitment = new Commitment(ended.trial(), action, Double.NaN);
            memory.commit(commitment);
            conclusion.keep(commitment, now);
        }
        conclusion.reportSoon(result);
        conclusion.owe(now);
    }

    /** Ends a trial without an answer. */
    private void withdraw(int trial, long now) {
        memory.forget(now);
        conclusion.withdraw(trial, now);
    }

    /** Drops the action unasked. The new nonce tells the gateway so, and it takes back what that may have spoilt. */
    private void letGo(long now) {
        hold.retreat(fallback(), now);
        silentAt = NEVER;
        admitted = false;
        if (player != null) {
            player.leave();
            seated = newRequest(player.trial());
        }
    }

    private void askToJoin(int trial, long now) {
        if (candidate == null || candidate.trial() != trial) {
            candidate = newRequest(trial);
        }
        candidate.ask(now);
    }

    private Optional<JoinRequest> request(int trial, int nonce) {
        return Stream.of(seated, candidate)
                .filter(Objects::nonNull)
                .filter(one -> one.isAnsweredBy(trial, nonce))
                .findFirst();
    }

    private JoinRequest newRequest(int trial) {
        int learners = Abilities.of(rules.payoffs() != null, curve != null) | (port.telemetry() ? Abilities.GAUGE : 0);
        long patienceMillis = Math.min(patience.needed().toMillis(), Integer.MAX_VALUE);
        int nonce = (int) Draws.bits(entropy, noncesDrawn++);
        Profile profile = rules.preferences().profile();
        return new JoinRequest(
                new Message.Hello(trial, nonce, identity.token(trial), learners, patienceMillis, profile),
                port,
                warnings);
    }
}
