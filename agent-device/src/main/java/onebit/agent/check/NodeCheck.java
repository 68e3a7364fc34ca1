package onebit.agent.check;

import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import onebit.agent.config.NodeConfig;
import onebit.agent.parts.ActuatorSpec;
import onebit.agent.parts.SensorSpec;
import onebit.agent.parts.Topics;
import onebit.agent.run.StateFile;
import onebit.config.RunFailedException;
import onebit.hardware.Board;
import onebit.hardware.Sensor;
import onebit.internal.agent.ConfirmingActuator;
import onebit.internal.agent.DeviceTopics;
import onebit.internal.node.Parking;
import onebit.learn.Profile;
import onebit.mqtt.Broker;
import onebit.mqtt.Link;
import onebit.protocol.Message;
import onebit.protocol.Wire;

/** Tries a node as its file describes it, without joining a trial. It writes no file. */
public final class NodeCheck {
    private static final Duration BROKER_PATIENCE = Duration.ofSeconds(1);
    private static final int GATEWAY_TRIES = 4;

    private final NodeConfig config;
    private final Board board;
    private final CheckLog log;

    /** Prepares a check of the parts on a board, which hands over one line per finding. */
    public NodeCheck(NodeConfig config, Board board, Consumer<String> lines) {
        this.config = config;
        this.board = board;
        log = new CheckLog(lines);
    }

    /**
     * Probes the broker and each part, and returns whether nothing failed. The actuator takes its safe action.
     *
     * @param step whether it also goes through every other action
     */
    public boolean run(boolean step) {
        Broker broker = config.broker();
        log.ok(config.source().file() + " is valid: node " + config.id() + " of the fleet " + config.fleet());
        StateFile.requireFree(config.stateFile());
        if (broker.servers().size() > 1) {
            broker.servers().forEach(this::tryServer);
        }
        try (Link link = link(broker)) {
            tryBroker(link);
            tryParts(new DeviceTopics(link), step);
        }
        return !log.failed();
    }

    /** Puts the actuator on its safe action, as is needed after a crash: an output stays driven when its process dies. */
    public void makeSafe() {
        ActuatorSpec spec = config.actuator();
        if (spec == null) {
            log.note("the file names no actuator that onebit drives itself");
            return;
        }
        Parking.park(config, spec, board, config.safeAction(), BROKER_PATIENCE);
        log.ok(holds(spec));
    }

    private Link link(Broker broker) {
        return new Link(broker, broker.clientId(config.fleet(), config.id().name()), null);
    }

    /** The node does without a server that is down, so a mistake in its URL would show only when it is needed. */
    private void tryServer(Broker server) {
        try (Link link = link(server)) {
            link.start();
            link.awaitConnection(Duration.ZERO);
            log.ok("the server at " + server + " admits this node");
        } catch (RunFailedException e) {
            log.warn(String.valueOf(e.getMessage()));
        }
    }

    private void tryBroker(Link link) {
        String id = config.id().name();
        BlockingQueue<Message> answers = new ArrayBlockingQueue<>(GATEWAY_TRIES);
        int nonce = new SecureRandom().nextInt();
        link.subscribe(config.fleet().to(id), (topic, payload, retained) -> {
            Message message = Wire.decode(payload);
            if (message != null && message.trial() == nonce) {
                answers.offer(message);
            }
        });
        // A hello for a trial that does not exist: a gateway acknowledges it and changes nothing.
        byte[] hello = Wire.encode(new Message.Hello(nonce, nonce, 0, 0, 0, new Profile(1, 0, true, false, 0)));
        try {
            link.start();
            link.awaitConnection(BROKER_PATIENCE);
            Message answer = null;
            long fastest = Long.MAX_VALUE;
            for (int attempt = 0; attempt < GATEWAY_TRIES; attempt++) {
                long start = System.nanoTime();
                link.publishAndWait(config.fleet().up(id), hello, false);
                fastest = Math.min(fastest, System.nanoTime() - start);
                answer = answer != null ? answer : answers.poll(400, TimeUnit.MILLISECONDS);
            }
            log.ok(String.format(Locale.ROOT, "the broker at %s answers in %.1f ms", link.server(), fastest / 1e6));
            if (answer instanceof Message.Wait) {
                log.ok("the gateway hears this node, and is heard");
            } else if (answer != null) {
                log.fail("the gateway's trial does not list " + id + ". Add it to nodes, or correct the id.");
            } else {
                log.note("no gateway answered. If one runs the fleet " + config.fleet()
                        + ", its [broker] has another prefix, or the broker's ACL denies "
                        + config.fleet().up(id) + " or "
                        + config.fleet().to(id) + ".");
            }
        } catch (RunFailedException | IOException e) {
            log.fail(e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            log.fail("interrupted");
        }
    }

    private void tryParts(Topics topics, boolean step) {
        ActuatorSpec spec = config.actuator();
        Duration leastInterval = config.timing().leastInterval();
        ConfirmingActuator opened = null;
        try {
            if (spec != null) {
                opened = ConfirmingActuator.of(spec.open(board, topics, config.safeAction()));
                opened.blindSpot().ifPresent(log::note);
                confirmSafeAction(spec, opened, step);
            }
        } catch (IOException e) {
            log.fail(e.getMessage());
        }
        try (SafeAtEnd actuator = opened == null ? null : new SafeAtEnd(opened, config.safeAction(), leastInterval)) {
            NodeConfig.Own own = config.own();
            SensorSpec sensorSpec = own == null ? null : own.sensor();
            if (own == null || sensorSpec == null) {
                log.note("the sensor comes from the harness or an embedding program, and was not tried");
                return;
            }
            try (Sensor sensor = sensorSpec.open(board, topics)) {
                new SensorSurvey(config, own.sensing(), sensor, board.clock(), log)
                        .run(sensorSpec.name(), step ? actuator : null);
            }
        } catch (IOException e) {
            log.fail(e.getMessage());
        }
    }

    private void confirmSafeAction(ActuatorSpec spec, ConfirmingActuator actuator, boolean step) throws IOException {
        try {
            actuator.confirm(SafeAtEnd.UNHURRIED, config.timing().leastInterval());
            log.ok(holds(spec));
        } catch (IOException e) {
            // A device may keep quiet about what it already holds. The steps end on the safe action, and so will tell.
            if (!step || config.actions().size() == 1) {
                throw e;
            }
            log.note(String.valueOf(e.getMessage()));
        }
    }

    private String holds(ActuatorSpec spec) {
        return spec.name() + " holds the safe action, " + config.actions().get(config.safeAction());
    }
}
