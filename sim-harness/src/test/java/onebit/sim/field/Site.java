package onebit.sim.field;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import onebit.agent.Agent;
import onebit.config.Section;
import onebit.gateway.FieldTrial;
import onebit.gateway.TrialConfig;
import onebit.gateway.TrialResult;
import onebit.mqtt.Broker;
import onebit.mqtt.Link;
import onebit.protocol.Message;
import onebit.sim.Child;

/** Agents and gateways from their files, on threads of the test. */
final class Site implements AutoCloseable {
    private final Deque<Runnable> closers = new ArrayDeque<>();

    /** Starts an agent, and returns its first outcome to come, or why it could not run. */
    CompletableFuture<Agent.Outcome> agent(Path file) {
        CompletableFuture<Agent.Outcome> outcome = new CompletableFuture<>();
        Agent agent = Agent.open(file).onOutcome(outcome::complete);
        closers.push(agent::close);
        spawn(agent::run, outcome);
        return outcome;
    }

    /** Starts a gateway, and returns its first result to come, or why it could not run. Each result is handed on. */
    CompletableFuture<TrialResult> gateway(Path file, Consumer<TrialResult> each) {
        CompletableFuture<TrialResult> first = new CompletableFuture<>();
        FieldTrial trial = FieldTrial.open(TrialConfig.read(file), false);
        closers.push(trial::close);
        spawn(
                () -> {
                    try (trial) {
                        trial.run(each.andThen(first::complete));
                    }
                },
                first);
        return first;
    }

    CompletableFuture<TrialResult> gateway(Path file) {
        return gateway(file, result -> {});
    }

    /** Connects a client of the test's own. */
    Link client(Path folder, String name, String broker, Consumer<Link> subscribe) {
        Link link = new Link(Broker.read(Section.parse(folder.resolve("client.toml"), broker), name), name, null);
        closers.push(link::close);
        subscribe.accept(link);
        link.start();
        link.awaitConnection(Duration.ZERO);
        return link;
    }

    static List<Integer> action(CompletableFuture<TrialResult> result) {
        return new TreeMap<>(result.join().answers())
                .values().stream().map(Message.Done::action).toList();
    }

    @Override
    public void close() {
        closers.forEach(Runnable::run);
    }

    private static void spawn(Runnable work, CompletableFuture<?> result) {
        var unused = result.orTimeout(Child.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, failure) -> result.completeExceptionally(failure));
        thread.start();
    }
}
