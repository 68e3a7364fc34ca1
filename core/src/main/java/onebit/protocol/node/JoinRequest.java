package onebit.protocol.node;

import java.time.Duration;
import onebit.protocol.Message;
import onebit.protocol.Warnings;

/** A node's request for a seat in one trial: repeats its hello, and explains when that leads nowhere. */
final class JoinRequest {
    private static final long LEAST_GAP_NANOS = Duration.ofMillis(100).toNanos();
    private static final long REFUSED_GAP_NANOS = Duration.ofSeconds(20).toNanos();
    private static final long SUSPICIOUS_NANOS = Duration.ofSeconds(5).toNanos();
    private static final int SUSPICIOUS_HELLOS = 5;

    private Message.Hello hello;
    private final NodePort port;
    private final Warnings warnings;
    private long nextAt;
    private long unansweredSince;
    private int unanswered;
    private boolean welcomed;

    JoinRequest(Message.Hello hello, NodePort port, Warnings warnings) {
        this.hello = hello;
        this.port = port;
        this.warnings = warnings;
    }

    int trial() {
        return hello.trial();
    }

    boolean isAnsweredBy(int trial, int nonce) {
        return trial == hello.trial() && nonce == hello.nonce();
    }

    void ask(long now) {
        if (now < nextAt) {
            return;
        }
        if (unanswered++ == 0) {
            unansweredSince = now;
        } else if (unanswered > SUSPICIOUS_HELLOS && now - unansweredSince >= SUSPICIOUS_NANOS) {
            warnings.raise(
                    "denied",
                    now,
                    "the gateway is heard but does not answer. The broker's ACL probably denies this node its own"
                            + " topics: it must write up/ID and read to/ID, and its user name must be its id.");
        }
        nextAt = now + LEAST_GAP_NANOS;
        port.send(hello);
    }

    /** Says hello again from a seat that it holds, which tells any gateway how long a step may take from now on. */
    void askForTime(Duration patience) {
        long millis = Math.min(patience.toMillis(), Integer.MAX_VALUE);
        hello = new Message.Hello(
                hello.trial(), hello.nonce(), hello.token(), hello.learners(), millis, hello.profile());
        port.send(hello);
    }

    void answered() {
        unanswered = 0;
    }

    /** Notes a welcome, and returns whether it is the first under this nonce. */
    boolean welcomed() {
        answered();
        boolean first = !welcomed;
        welcomed = true;
        return first;
    }

    void refused(Message.Refusal reason, long now) {
        answered();
        nextAt = now + REFUSED_GAP_NANOS;
        String why = switch (reason) {
            case NOT_LISTED ->
                "this node is not in the trial's list of nodes. Check its id, unless it was left out on purpose.";
            case OTHER_IDENTITY ->
                "the trial began with another node of this id, or this node's state file or configuration"
                        + " has changed since. Give each node its own id, or restart the trial. Under track, a node with"
                        + " other actions is taken in by a new trial.";
            case LEARNER_UNSUPPORTED ->
                "this node cannot run the trial's learner. sbc-pe-equilibrium needs an agent's own payoff"
                        + " table, which a node with only a sensor does not have. The gateway's log gives any other"
                        + " reason.";
        };
        warnings.raise("refused", now, "no seat: " + why);
    }
}
