package onebit.internal.hil;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import onebit.agent.run.Body;
import onebit.agent.run.LinkTopics;
import onebit.config.RunFailedException;
import onebit.gateway.Gateway;
import onebit.gateway.TrialPlan;
import onebit.gateway.TrialResult;
import onebit.gateway.journal.Journal;
import onebit.gateway.journal.MemoryStorage;
import onebit.internal.day.DayWatcher;
import onebit.internal.day.Timeline;
import onebit.internal.day.TrialEnd;
import onebit.internal.learn.track.TrackStatus;
import onebit.internal.protocol.CheckOutcome;
import onebit.internal.protocol.TrackView;
import onebit.internal.watch.StallAdvice;
import onebit.internal.world.ProblemWorld;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;
import onebit.learn.Ending;
import onebit.learn.Settings;
import onebit.mqtt.Link;
import onebit.mqtt.Switchboard;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Wire;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;
import onebit.protocol.node.NodeResult;
import onebit.protocol.node.NodeRules;
import onebit.sim.engine.Outcome;
import onebit.sim.game.Seeds;
import onebit.sim.hil.Audience;
import onebit.sim.hil.Faults;
import onebit.sim.hil.Rig;
import org.jspecify.annotations.Nullable;

/** One trial on a timeline by real nodes and a real gateway, each with its own connection to the broker. */
final class HilTrial implements AutoCloseable {
    private static final NodeRules.Timing TIMING =
            new NodeRules.Timing(Duration.ZERO, Duration.ZERO, NodeRules.Timing.DEFAULT_SILENCE);
    private static final long CALL_MILLIS = 100;

    private final TimedWorld physics;
    private final SharedTimeline clock;
    private final long seed;
    private final Rig rig;
    private final TrialPlan plan;
    private final List<NodeId> ids;
    private final Map<String, Link> links = new LinkedHashMap<>();
    private final List<HostedNode> nodes = new ArrayList<>();
    private final List<ExternalSeat> externals = new ArrayList<>();
    private final Map<Integer, List<Long>> counters = new ConcurrentHashMap<>();
    private final ScheduledExecutorService later = Executors.newSingleThreadScheduledExecutor();
    private final MemoryStorage storage = new MemoryStorage();
    private final SplittableRandom random;
    private @Nullable World world;
    private volatile @Nullable Gateway gateway;
    private volatile @Nullable Throwable failure;
    private long furthest;

    HilTrial(Timeline timeline, Settings settings, @Nullable Duration timeAllowed, long seed, Rig rig) {
        this.seed = seed;
        this.rig = rig;
        physics = timeline.world();
        clock = new SharedTimeline(timeline, settings, () -> later.execute(this::stopGateway));
        ids = NodeSeats.ids(physics.agents().stream().map(WorldAgent::name).toList());
        // The nodes are silent while a program works out its answer.
        Duration nodeTimeout = TrialPlan.DEFAULT_NODE_TIMEOUT.plus(physics.longestAnswer());
        long sharedSeed = physics.setup(settings, seed).sharedSeed();
        plan = new TrialPlan(rig.fleet(), ids, settings, sharedSeed, nodeTimeout, null, false, timeAllowed);
        random = new SplittableRandom(Seeds.simulator(seed));
    }

    /** Plays a one-shot learner until it ends or the time is up. */
    TrialEnd playOnce(Audience audience) {
        seat(audience);
        return conduct(audience, new TrialFollower(DayWatcher.NONE));
    }

    /** Plays {@code track} until the time is up, and returns where it then stands. */
    TrackStatus track(Audience audience, DayWatcher watcher) {
        TrialFollower follower = new TrialFollower(watcher);
        seat(audience);
        TrialEnd end = conduct(audience, follower);
        TrackView last = follower.last();
        if (end.outcome() != null || last == null) {
            throw new RunFailedException("the run was aborted.");
        }
        return last.status();
    }

    long rounds() {
        return clock.rounds();
    }

    private void seat(Audience audience) {
        // The gateway goes first, so that an unreachable broker is reported once and at once.
        link(NodeId.GATEWAY).awaitConnection(rig.broker().patience());
        world = rig.chips()
                ? new ChipWorld((ProblemWorld) physics, clock, ids, new LinkTopics(link(NodeId.GATEWAY)))
                : clock;
        for (int index = 0; index < ids.size(); index++) {
            int agent = index;
            NodeId id = ids.get(agent);
            NodeRules rules = NodeSeats.rules(physics, agent, seed, TIMING);
            WorldAgent own = physics.agents().get(agent);
            Body body = new WatchedBody(world.seat(agent), id, rules, own.curve(), audience);
            if (rig.external().contains(id.name())) {
                externals.add(new ExternalSeat(
                        link(NodeId.GATEWAY), rig.fleet(), id, own, rules, body, told -> counters.put(agent, told)));
            } else {
                Consumer<NodeResult> onResult = result -> counters.put(agent, result.counters());
                nodes.add(new HostedNode(
                        rig,
                        id,
                        exchange(id.name()),
                        rules,
                        body,
                        plan.settings().algorithm().ends(),
                        onResult,
                        this::fail));
            }
        }
        links.values().forEach(link -> link.awaitConnection(TrialPlan.DEFAULT_NODE_TIMEOUT));
        while (!externals.stream().allMatch(ExternalSeat::taken)
                && !Thread.currentThread().isInterrupted()) {
            externals.forEach(ExternalSeat::call);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(CALL_MILLIS));
        }
    }

    private TrialEnd conduct(Audience audience, TrialFollower follower) {
        Switchboard exchange = exchange(NodeId.GATEWAY);
        StallAdvice stall = StallAdvice.measure(link(NodeId.GATEWAY), rig.broker());
        if (rig.faults().crash() > 0) {
            link(NodeId.GATEWAY).subscribe(rig.fleet().down(), (topic, payload, retained) -> maybeCrash(payload));
        }
        for (boolean first = true; !Thread.currentThread().isInterrupted(); first = false) {
            exchange.unplug();
            try (Journal journal = rig.journal() == null ? Journal.on(storage) : Journal.open(rig.journal())) {
                Gateway next = new Gateway(plan, exchange, journal);
                next.pace(clock);
                next.watch(follower);
                next.watch(stall);
                audience.attend(next);
                gateway = next;
                TrialView view = run(next, first || journal.last() == null, audience.holds());
                if (failure != null) {
                    throw new RunFailedException("a node failed: " + failure, failure);
                }
                clock.rethrow();
                CheckOutcome check = Objects.requireNonNullElse(journal.check(), new CheckOutcome(null, 0));
                if (view != null && view.phase() == Phase.ENDED) {
                    Outcome outcome = outcome(TrialResult.of(Objects.requireNonNull(journal.last())));
                    return new TrialEnd(outcome, outcome.rounds(), check.steady(), check.rounds());
                }
                if (clock.timeUp()) {
                    return new TrialEnd(null, clock.rounds(), check.steady(), clock.checkRounds());
                }
            }
        }
        throw new RunFailedException("the run was interrupted.");
    }

    private @Nullable TrialView run(Gateway next, boolean anew, boolean held) {
        try {
            return failure == null && !clock.timeUp() ? next.run(anew, held) : null;
        } catch (SharedTimeline.TimeUp e) {
            return null;
        }
    }

    private Outcome outcome(TrialResult result) {
        if (result.ending().answered() && !result.committed()) {
            throw new RunFailedException("the run was stopped before every node had confirmed its action.");
        }
        List<Integer> action = result.committed()
                ? IntStream.range(0, ids.size())
                        .mapToObj(
                                seat -> Objects.requireNonNull(result.answers().get(seat))
                                        .action())
                        .toList()
                : null;
        // A node that crashed at the end reports no counters. They are known only if nothing was endorsed.
        boolean zeros = result.ending() == Ending.NOTHING_ENDORSED;
        List<List<Long>> all = IntStream.range(0, plan.settings().algorithm().usesEpsilon() ? ids.size() : 0)
                .mapToObj(seat -> counters.getOrDefault(
                        seat,
                        Collections.nCopies(
                                zeros ? physics.agents().get(seat).actions().size() : 0, 0L)))
                .toList();
        return new Outcome(result.ending(), result.rounds(), action, all);
    }

    /** Draws only at rounds never reached before, so that crashes cannot keep a run from ending. */
    private void maybeCrash(byte[] announcement) {
        Message message = Wire.decode(announcement);
        long reached = message instanceof Message.Round round
                ? round.round()
                : message instanceof Message.TrackRound cue ? cue.round() : 0;
        if (reached > furthest) {
            furthest = reached;
            if (random.nextDouble() < rig.faults().crash() && !later.isShutdown()) {
                int victim = random.nextInt(nodes.size() + 1);
                later.execute(victim < nodes.size() ? nodes.get(victim)::crash : this::stopGateway);
            }
        }
    }

    private void fail(Throwable cause) {
        failure = cause;
        stopGateway();
    }

    private void stopGateway() {
        Gateway current = gateway;
        if (current != null) {
            current.stop();
        }
    }

    private Switchboard exchange(String name) {
        return rig.faults().equals(Faults.NONE)
                ? new Switchboard(link(name))
                : new FaultyExchange(link(name), rig.faults(), later, random.nextLong());
    }

    private Link link(String name) {
        return links.computeIfAbsent(name, unused -> {
            // No availability topic: a harness leaves nothing retained on someone's broker.
            Link link = new Link(rig.broker(), rig.broker().clientId(rig.fleet(), name), null);
            link.start();
            return link;
        });
    }

    @Override
    public void close() {
        clock.close();
        later.shutdownNow();
        try {
            later.awaitTermination(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        nodes.forEach(HostedNode::close);
        links.values().forEach(Link::close);
        if (world != null) {
            world.close();
        }
    }
}
