package onebit.internal.node;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import onebit.agent.Agent;
import onebit.agent.config.NodeConfig;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.RunFailedException;
import onebit.hardware.Board;
import onebit.internal.agent.NodeLabel;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Several nodes in one process. Each has its own loop, connection and board, so that none ever waits for another. The group
 * does for each what systemd does for a lone node: it starts one again that has failed, and stops one that is stuck.
 */
public final class NodeGroup implements AutoCloseable {
    private static final Duration LONGEST_RETRY = Duration.ofMinutes(5);

    /** A little more than a node gives a move that is under way, and then its last one. */
    private static final Duration STOP_LIMIT = Duration.ofSeconds(130);

    private final List<Member> members = new ArrayList<>();
    private final Policy policy;
    private final BiConsumer<NodeConfig, Agent.Outcome> onOutcome;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final CompletableFuture<RuntimeException> failure = new CompletableFuture<>();

    /**
     * What becomes of nodes in trouble.
     *
     * @param needsAll whether the group fails with its first node; otherwise it does once none is left running
     * @param firstRetry the pause before a node is started again, which doubles while it keeps failing
     * @param stuckAfter how long a node may be stuck, beyond what its parts are allowed to take
     */
    public record Policy(boolean needsAll, Duration firstRetry, Duration stuckAfter) {
        /** Returns the policy with the times of a lone node's service. */
        public static Policy usual(boolean needsAll) {
            return new Policy(needsAll, Duration.ofSeconds(5), Duration.ofMinutes(1));
        }
    }

    /** Checks that each node can be run from its file alone. No hardware is touched before {@link #start}. */
    public NodeGroup(List<NodeConfig> nodes, Policy policy, BiConsumer<NodeConfig, Agent.Outcome> onOutcome) {
        this.policy = policy;
        this.onOutcome = onOutcome;
        for (NodeConfig node : nodes) {
            NodeRunner.requireParts(node, null, null);
            node.broker();
            members.add(new Member(node));
        }
    }

    public void start() {
        for (Member member : members) {
            daemon("node " + member.config.id(), member::keepRunning);
        }
        daemon("supervisor", this::supervise);
    }

    /** Starts the nodes, which then run until a signal ends the process. It throws if the group fails. */
    public void runAsProcess() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        // A restart of the process is for when no node turns any more.
        Watchdog.startIfAsked(() -> members.stream()
                .map(Member::stuckFor)
                .min(Comparator.naturalOrder())
                .orElse(Duration.ZERO));
        start();
        RuntimeException cause = failure.join();
        close();
        throw cause;
    }

    /** Returns what is completed with the cause if the group fails. It is the caller who then closes it. */
    public CompletableFuture<RuntimeException> failure() {
        return failure.copy();
    }

    /** Has every committed node leave its action in place when it is stopped, whatever its {@code on_stop}. */
    public void holdOnStop() {
        members.forEach(member -> member.hold = true);
    }

    /** Stops all nodes at once, and waits for their last moves. */
    @Override
    public synchronized void close() {
        if (closed()) {
            return;
        }
        closing.countDown();
        List<Thread> stoppers = members.stream().map(Member::stopAside).toList();
        long end = System.nanoTime() + STOP_LIMIT.toNanos();
        try {
            for (int i = 0; i < stoppers.size(); i++) {
                TimeUnit.NANOSECONDS.timedJoin(stoppers.get(i), end - System.nanoTime());
                if (stoppers.get(i).isAlive()) {
                    Logger.error(
                            "{}: it does not stop; see to its actuator",
                            members.get(i).config.id());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns, once it is closed, the ids of the nodes that were to hold an action and could not be left on it. */
    public List<String> notHeld() {
        return members.stream()
                .filter(Member::notHeld)
                .map(member -> member.config.id().name())
                .toList();
    }

    private boolean closed() {
        return closing.getCount() == 0;
    }

    private void supervise() {
        while (!closesWithin(policy.stuckAfter().dividedBy(10))) {
            for (Member member : members) {
                if (!member.stuck && member.stuckFor().compareTo(policy.stuckAfter()) >= 0) {
                    member.stuck = true;
                    Logger.error(
                            "{}: it is stuck in one of its parts. It is stopped, and starts again if that part lets go.",
                            member.config.id());
                    member.stopAside();
                    judge(new RunFailedException(member.config.id() + ": it is stuck in one of its parts."));
                }
            }
        }
    }

    /** Returns whether this was the end of the group. */
    private boolean judge(RuntimeException cause) {
        if (policy.needsAll() || members.stream().allMatch(Member::down)) {
            failure.complete(cause);
        }
        return failure.isDone();
    }

    private boolean closesWithin(Duration time) {
        try {
            return closing.await(time.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private final class Member {
        final NodeConfig config;

        /** It stays open until the process ends: Pi4J has one GPIO chip for all boards, and frees it with the first. */
        final Board board = Board.local();

        volatile @Nullable NodeRunner runner;
        volatile boolean failed;
        volatile boolean stuck;
        volatile boolean hold;

        Member(NodeConfig config) {
            this.config = config;
        }

        void keepRunning() {
            NodeLabel.set(config.id().name());
            Duration pause = policy.firstRetry();
            do {
                long start = System.nanoTime();
                RuntimeException cause = runOnce();
                if (closed()) {
                    return;
                }
                failed = true;
                stuck = false;
                if (System.nanoTime() - start > LONGEST_RETRY.toNanos()) {
                    pause = policy.firstRetry();
                }
                if (cause != null) {
                    String text = Printable.of(String.valueOf(cause.getMessage()));
                    if (judge(named(cause, text))) {
                        return;
                    }
                    Logger.error("{} This node is down, and is tried again in {} s.", text, pause.toSeconds());
                }
                if (closesWithin(pause)) {
                    return;
                }
                pause = pause.multipliedBy(2).compareTo(LONGEST_RETRY) < 0 ? pause.multipliedBy(2) : LONGEST_RETRY;
            } while (!closed());
        }

        private RuntimeException named(RuntimeException cause, String text) {
            return cause instanceof BadInputException
                    ? new BadInputException(config.id() + ": " + text, cause)
                    : new RunFailedException(config.id() + ": " + text, cause);
        }

        private @Nullable RuntimeException runOnce() {
            try {
                NodeRunner next = new NodeRunner(config, null, null, board);
                next.onOutcome(outcome -> onOutcome.accept(config, outcome));
                next.alsoHoldIf(() -> hold);
                runner = next;
                // Either this sees the group closed, or close() sees the runner.
                if (!closed()) {
                    next.run();
                }
                return null;
            } catch (BadInputException | RunFailedException e) {
                return e;
            } catch (RuntimeException | Error e) {
                Logger.debug(e);
                return new RunFailedException("unexpected failure: " + e + ".", e);
            }
        }

        boolean down() {
            NodeRunner current = runner;
            return stuck || (failed && (current == null || !current.turning()));
        }

        boolean notHeld() {
            NodeRunner current = runner;
            return current != null && current.notHeld();
        }

        Duration stuckFor() {
            NodeRunner current = runner;
            return current == null ? Duration.ZERO : current.sinceLastTurn();
        }

        Thread stopAside() {
            NodeRunner current = runner;
            return daemon("stop " + config.id(), () -> {
                NodeLabel.set(config.id().name());
                if (current != null) {
                    current.close();
                }
            });
        }
    }
}
