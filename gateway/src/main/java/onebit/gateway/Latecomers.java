package onebit.gateway;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import onebit.internal.learn.track.TrackCourse;
import onebit.internal.protocol.Abilities;
import onebit.internal.schedule.ProbingHours;
import onebit.learn.Algorithm;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Wire;
import onebit.protocol.gateway.GatewayPort;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that a tracking trial began without, because they were missing. A set-up is fixed, and every model is of that
 * one fleet. So taking one in begins another trial, and this says when.
 */
final class Latecomers {
    /** A node that keeps crashing as it starts must not cost the others their models. */
    private static final long LEAST_STAY_NANOS = Duration.ofSeconds(2).toNanos();

    private static final int MOST_NAMED = 10;

    private final List<NodeId> awaited;
    private final GatewayPort port;
    private final long timeoutNanos;
    private final Map<NodeId, Stay> stays = new HashMap<>();
    private final Set<NodeId> refused = new HashSet<>();
    private final Set<NodeId> putOff = new HashSet<>();

    /** An unbroken run of hellos. */
    private record Stay(int nonce, long since, long until) {}

    /** Prepares for one trial, which began without the awaited nodes because they were missing. */
    Latecomers(List<NodeId> awaited, GatewayPort port, Duration timeout) {
        this.awaited = awaited;
        this.port = port;
        timeoutNanos = timeout.toNanos();
    }

    List<NodeId> awaited() {
        return awaited;
    }

    /** Answers the hello of an awaited node, and returns false for any other message. */
    boolean receive(String sender, byte[] payload, long now) {
        for (NodeId id : awaited) {
            if (id.name().equals(sender) && Wire.decode(payload) instanceof Message.Hello hello) {
                hello(id, hello, now);
                return true;
            }
        }
        return false;
    }

    private void hello(NodeId sender, Message.Hello hello, long now) {
        String obstacle = obstacle(hello);
        if (obstacle != null) {
            port.tell(sender, new Message.Refuse(hello.trial(), hello.nonce(), Message.Refusal.LEARNER_UNSUPPORTED));
            if (refused.add(sender)) {
                port.warn(sender + " has turned up, but " + obstacle);
            }
            return;
        }
        port.tell(sender, new Message.Wait(hello.trial(), hello.nonce()));
        Stay last = stays.get(sender);
        boolean stayed = last != null && last.nonce() == hello.nonce() && now - last.until() < timeoutNanos;
        stays.put(sender, new Stay(hello.nonce(), last != null && stayed ? last.since() : now, now));
    }

    /**
     * Returns the nodes that are to be taken in now.
     *
     * @param misfits those that have come back with another number of actions, and so need a new set-up too
     * @param later the hours for which a new calibration must wait, or null if it may begin
     */
    List<NodeId> toTakeIn(List<NodeId> misfits, @Nullable ProbingHours later, long now) {
        List<NodeId> come = Stream.concat(awaited.stream().filter(id -> isHere(id, now)), misfits.stream())
                .toList();
        if (later == null) {
            return come;
        }
        for (NodeId id : come) {
            if (putOff.add(id)) {
                port.inform(id + " has turned up. Taking it in needs a new calibration, which waits for the first half"
                        + " of the hours " + later);
            }
        }
        return List.of();
    }

    static String names(List<NodeId> ids) {
        String names = ids.stream().limit(MOST_NAMED).map(NodeId::name).collect(Collectors.joining(", "));
        return ids.size() <= MOST_NAMED ? names : names + " and " + (ids.size() - MOST_NAMED) + " more";
    }

    private boolean isHere(NodeId id, long now) {
        Stay stay = stays.get(id);
        return stay != null && stay.until() - stay.since() >= LEAST_STAY_NANOS && now - stay.until() < timeoutNanos;
    }

    private static @Nullable String obstacle(Message.Hello hello) {
        if (!Abilities.runs(hello.learners(), Algorithm.TRACK)) {
            return "cannot run track. Install this release on it.";
        }
        return hello.profile().actions() > TrackCourse.MAX_ACTIONS
                ? "has more than the " + TrackCourse.MAX_ACTIONS + " actions that track takes. Give it fewer."
                : null;
    }
}
