package onebit.protocol.gateway;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Warnings;
import onebit.protocol.Wire;
import org.jspecify.annotations.Nullable;

/** The nodes of a trial: who may speak, who is there, and why someone is not. */
final class Roster {
    private final GatewayPort port;
    private final Warnings warnings;
    private final List<Member> members = new ArrayList<>();
    private final Map<String, Member> byName = new HashMap<>();
    private final long timeoutNanos;
    private long dropped;
    private long twinsSuspectedUntil;

    Roster(Charter charter, GatewayPort port, Warnings warnings, Duration timeout) {
        timeoutNanos = timeout.toNanos();
        this.port = port;
        this.warnings = warnings;
        for (NodeId id : charter.nodes()) {
            Member member = new Member(id, members.size());
            members.add(member);
            byName.put(id.name(), member);
        }
    }

    List<Member> members() {
        return members;
    }

    @Nullable
    Member find(String name) {
        return byName.get(name);
    }

    /** Returns how long a node may stay silent, beyond what it has asked for. */
    long timeoutNanos() {
        return timeoutNanos;
    }

    long dropped() {
        return dropped;
    }

    /** Counts and explains a message that is malformed, of another version, or from a node without a seat. */
    void drop(String sender, byte[] payload, @Nullable Message message, long now) {
        dropped++;
        Member member = find(sender);
        OptionalInt version = Wire.otherVersion(payload);
        Optional<NodeId> id = NodeId.parse(sender);
        if (member != null && version.isPresent()) {
            blame(
                    member,
                    now,
                    "speaks protocol version " + version.getAsInt() + " and this gateway version " + Wire.VERSION
                            + ". Install the same release on both.");
        } else if (member == null && id.isPresent() && message instanceof Message.Up) {
            if (message instanceof Message.Hello hello) {
                port.tell(id.get(), new Message.Refuse(hello.trial(), hello.nonce(), Message.Refusal.NOT_LISTED));
            }
            warnings.raise("stranger", now, sender + " is not in the trial's list of nodes, and is ignored");
        } else {
            warnings.raise("dropped", now, "dropped a malformed or foreign message (" + dropped + " so far)");
        }
    }

    /** Notes what is wrong with a node, and warns of it. */
    void blame(Member member, long now, String problem) {
        member.problem = problem;
        warnings.raise(member.id + " " + problem, now, member.id + " " + problem);
    }

    /** Notes that two nodes have this one's id, which is suspected for one more timeout. */
    void blameTwins(Member member, long now) {
        blame(member, now, "is the id of two nodes, which keep evicting each other. Give each its own.");
        twinsSuspectedUntil = now + timeoutNanos;
    }

    boolean suspectsTwins(long now) {
        return now < twinsSuspectedUntil;
    }

    /** Marks as absent, and names, the awaited nodes that have been silent for too long. */
    List<Member> overdue(Poll poll, long now) {
        List<Member> overdue = members.stream()
                .filter(member -> poll.awaits(member.seat))
                .filter(member ->
                        now - Math.max(member.heardAt, poll.startedAt()) >= timeoutNanos + member.patienceNanos())
                .toList();
        for (Member member : overdue) {
            member.present = false;
            if (member.online && member.heardAt == 0 && member.problem == null) {
                blame(
                        member,
                        now,
                        "is connected to the broker but has never answered. The broker's ACL probably denies it"
                                + " the topic down or its own up/ID.");
            }
        }
        return overdue;
    }

    static String names(List<Member> members) {
        return listed(members.stream().map(member -> member.id.name()).toList());
    }

    static String listed(List<String> items) {
        int shown = Math.min(10, items.size());
        String text = String.join(", ", items.subList(0, shown));
        return shown == items.size() ? text : text + " and " + (items.size() - shown) + " more";
    }
}
