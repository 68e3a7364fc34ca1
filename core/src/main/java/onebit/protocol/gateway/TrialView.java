package onebit.protocol.gateway;

import java.time.Duration;
import java.util.List;
import onebit.learn.Ending;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import org.jspecify.annotations.Nullable;

/**
 * A trial at one moment, for those who watch.
 *
 * @param charter what it is
 * @param phase where it stands
 * @param pause why it is paused, or null
 * @param rounds the rounds that stand
 * @param progress the estimated share that is done, from 0 to 1
 * @param voidRounds the rounds that were broken off or taken back
 * @param ending how it ended, or null
 * @param waiting how long the current step has lasted
 * @param dropped messages that were malformed, of another version or from a stranger
 * @param stale messages that were repeats, or belonged to an earlier round, take or trial
 * @param nodes its nodes, in seat order
 */
public record TrialView(
        Charter charter,
        Phase phase,
        @Nullable Cause pause,
        long rounds,
        double progress,
        long voidRounds,
        @Nullable Ending ending,
        Duration waiting,
        long dropped,
        long stale,
        List<Node> nodes) {

    /** Returns this view with more dropped messages: those that never reached the state machine. */
    public TrialView withDropped(long more) {
        return new TrialView(
                charter, phase, pause, rounds, progress, voidRounds, ending, waiting, dropped + more, stale, nodes);
    }

    /**
     * One node.
     *
     * @param id its id
     * @param present whether it has been heard, and has not gone offline or stayed away since
     * @param awaited whether the current step still waits for it
     * @param latency its smoothed time to answer a step
     * @param recentBits its last bits, up to 64, as '0' and '1' with the latest last
     * @param problem what is wrong with it, or null
     * @param answer its answer to the end, or null
     */
    public record Node(
            NodeId id,
            boolean present,
            boolean awaited,
            Duration latency,
            String recentBits,
            @Nullable String problem,
            Message.@Nullable Done answer) {}
}
