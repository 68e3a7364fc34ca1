package onebit.agent;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import onebit.agent.check.NodeCheck;
import onebit.agent.config.NodeConfig;
import onebit.cli.Commands;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.RunFailedException;
import onebit.hardware.Board;
import onebit.internal.agent.OnStop;
import onebit.internal.node.NodeClashes;
import onebit.internal.node.NodeGroup;
import onebit.internal.node.Parking;

/** What the node's commands do with the files of one or more nodes on this machine. */
final class NodeFiles {
    private NodeFiles() {}

    static NodeGroup group(List<Path> files, BiConsumer<NodeConfig, Agent.Outcome> onOutcome) {
        return new NodeGroup(read(files), NodeGroup.Policy.usual(false), onOutcome);
    }

    /** Tries one node after another, since a step of one would show in the readings of the next. Returns the exit code. */
    static int check(List<Path> files, boolean step, Consumer<String> out) {
        List<NodeConfig> nodes = read(files);
        List<String> failed = new ArrayList<>();
        try (Board board = Board.local()) {
            if (nodes.size() == 1) {
                return new NodeCheck(nodes.get(0), board, out).run(step) ? Commands.DONE : Commands.FAILED;
            }
            for (NodeConfig node : nodes) {
                Consumer<String> lines = labelled(node, out);
                try {
                    if (!new NodeCheck(node, board, lines).run(step)) {
                        failed.add(node.id().name());
                    }
                } catch (RunFailedException e) {
                    lines.accept("FAIL  " + Printable.of(String.valueOf(e.getMessage())));
                    failed.add(node.id().name());
                }
            }
        }
        out.accept(
                failed.isEmpty() ? "All " + nodes.size() + " nodes passed." : "Failed: " + String.join(", ", failed));
        return failed.isEmpty() ? Commands.DONE : Commands.FAILED;
    }

    /** Moves all actuators at once. No mistake in one file, and no clash, keeps any other from it. Returns the exit code. */
    static int makeSafe(List<Path> files, boolean stopped, Consumer<String> out, Consumer<String> err) {
        if (files.size() == 1) {
            try (Board board = Board.local()) {
                makeSafe(NodeConfig.read(files.get(0)), board, stopped, out);
            }
            return Commands.DONE;
        }
        List<NodeConfig> nodes = new ArrayList<>();
        List<RuntimeException> failures = new ArrayList<>();
        for (Path file : files.stream().distinct().toList()) {
            try {
                nodes.add(NodeConfig.read(file));
            } catch (BadInputException e) {
                failures.add(e);
            }
        }
        // The boards stay open, as those of a NodeGroup do.
        failures.addAll(Parking.forAll(nodes, node -> makeSafe(node, Board.local(), stopped, labelled(node, out))));
        return Parking.report(failures, err);
    }

    private static void makeSafe(NodeConfig node, Board board, boolean stopped, Consumer<String> out) {
        if (stopped && node.actuator() != null && OnStop.read(node.source()) == OnStop.HOLD) {
            out.accept("ok    " + Printable.of(Parking.afterStop(node, board, true)));
        } else {
            new NodeCheck(node, board, out).makeSafe();
        }
    }

    private static Consumer<String> labelled(NodeConfig node, Consumer<String> out) {
        return line -> out.accept(node.id() + ": " + line);
    }

    private static List<NodeConfig> read(List<Path> files) {
        List<NodeConfig> nodes = files.stream().map(NodeConfig::read).toList();
        if (nodes.size() > 1) {
            NodeClashes.refuseOnThisMachine(nodes);
        }
        return nodes;
    }
}
