package onebit.internal.rehearsal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import onebit.agent.config.NodeConfig;
import onebit.internal.forecast.Figures;
import onebit.internal.forecast.RoundPace;
import onebit.internal.world.MoveTimes;

/**
 * How long a fleet takes over a round, from its nodes' files. Every step waits for the slowest node.
 *
 * @param reading a round in which nothing moves
 * @param moves what a move adds
 * @param steps what the times are made of
 * @param guesses the parts' times that the file does not tell, as a sentence; empty if there are none
 */
public record FleetPace(Duration reading, MoveTimes moves, List<Step> steps, String guesses) {
    /** The messages of a round on a local network. With a BH1750 that makes {@link RoundPace#HARDWARE}. */
    private static final Duration MESSAGES = Duration.ofMillis(20);

    private static final int MOST_GUESSES_NAMED = 4;

    /**
     * One part of a round's time.
     *
     * @param name which part
     * @param time how long the slowest node takes over it
     * @param node that node; empty if all take as long
     * @param what what takes the time; may be empty
     * @param guessed whether the file does not tell the time
     */
    public record Step(String name, Duration time, String node, String what, boolean guessed) {}

    static FleetPace of(List<NodeConfig> nodes) {
        Function<NodeConfig, PartTime> settle = node -> stated(node.timing().settle());
        Step move = slowest("move", nodes, PartTime::ofActuator);
        Step read = slowest("read", nodes, PartTime::ofSensor);
        // Each node reads when it has settled itself, so one's settling overlaps another's reading.
        Duration settled = Collections.max(nodes.stream()
                .map(node -> node.timing().settle().plus(PartTime.ofSensor(node).time()))
                .toList());
        List<Step> steps = new ArrayList<>(List.of(move, slowest("settle", nodes, settle), read));
        steps.add(new Step("messages", MESSAGES, "", "a local network", true));
        steps.add(slowest("least_interval", nodes, node -> stated(node.timing().leastInterval())));
        steps.removeIf(step -> step.time.isZero());
        return new FleetPace(
                read.time.plus(MESSAGES),
                new MoveTimes(
                        move.time.plus(settled).minus(read.time),
                        nodes.stream()
                                .map(node -> node.timing().leastInterval())
                                .toList()),
                List.copyOf(steps),
                guesses(nodes));
    }

    /** Returns the pace of a user who has measured a round, or wants to suppose one. */
    public static FleetPace given(Duration round) {
        return new FleetPace(round, MoveTimes.NONE, List.of(), "");
    }

    /** Returns the time of rounds that follow each other. An actuator's least interval runs while the fleet reads. */
    public RoundPace rounds() {
        Stream<Duration> bounds =
                Stream.concat(Stream.of(reading.plus(moves.settle())), moves.leastIntervals().stream());
        return new RoundPace(bounds.max(Comparator.naturalOrder()).orElseThrow(), reading);
    }

    public static double seconds(Duration time) {
        return time.getSeconds() + time.getNano() / 1e9;
    }

    /** A part that is guessed to be quick may be the slowest, so those of all nodes count. */
    private static String guesses(List<NodeConfig> nodes) {
        List<String> guesses = nodes.stream()
                .flatMap(node -> Stream.of(PartTime.ofSensor(node), PartTime.ofActuator(node)))
                .filter(PartTime::guessed)
                .sorted(Comparator.comparing(PartTime::time).reversed())
                .map(part -> Figures.time(Math.log(seconds(part.time()))) + " for " + part.what())
                .distinct()
                .toList();
        if (guesses.isEmpty()) {
            return "";
        }
        return "That time is a guess, since the file does not say how long these take: "
                + guesses.stream().limit(MOST_GUESSES_NAMED).collect(Collectors.joining("; "))
                + (guesses.size() > MOST_GUESSES_NAMED ? "; and more" : "")
                + ". If they are slower, so is the trial: time a round, and give it to 'onebit plan --round-time'.";
    }

    private static PartTime stated(Duration time) {
        return new PartTime(time, "", false);
    }

    private static Step slowest(String name, List<NodeConfig> nodes, Function<NodeConfig, PartTime> part) {
        NodeConfig node = Collections.max(
                nodes, Comparator.comparing(one -> part.apply(one).time()));
        PartTime most = part.apply(node);
        boolean all = nodes.stream().map(part).allMatch(most::equals);
        return new Step(name, most.time(), all ? "" : node.id().name(), most.what(), most.guessed());
    }
}
