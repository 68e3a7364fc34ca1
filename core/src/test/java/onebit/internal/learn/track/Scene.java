package onebit.internal.learn.track;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import onebit.learn.Preferences;

/** A small world for {@code track}, whose truth a test can change while it is played. */
abstract class Scene {
    final int agents;
    final int actions;
    double noise;
    double threshold = Double.NEGATIVE_INFINITY;

    Scene(int agents, int actions) {
        this.agents = agents;
        this.actions = actions;
    }

    /** Returns a reading without noise or lag. */
    abstract double reading(int agent, int[] setting);

    abstract double utility(int agent, double reading, int action);

    abstract Preferences preferences(int agent);

    double utility(int agent, int[] setting) {
        return utility(agent, reading(agent, setting), setting[agent]);
    }

    double welfare(int[] setting) {
        double welfare = 0;
        for (int agent = 0; agent < agents; agent++) {
            welfare += preferences(agent).weight() * utility(agent, setting);
        }
        return welfare;
    }

    /** Returns the utility of the agent that fares worst. */
    double least(int[] setting) {
        return IntStream.range(0, agents)
                .mapToDouble(agent -> utility(agent, setting))
                .min()
                .orElseThrow();
    }

    Stream<int[]> settings() {
        return IntStream.range(0, (int) Math.pow(actions, agents))
                .mapToObj(index -> IntStream.range(0, agents)
                        .map(agent -> index / (int) Math.pow(actions, agent) % actions)
                        .toArray());
    }

    /** Returns where a setting stands between random play, at 0, and the best setting, at 1. */
    double share(int[] setting) {
        DoubleSummaryStatistics all = settings().mapToDouble(this::welfare).summaryStatistics();
        return (welfare(setting) - all.getAverage()) / (all.getMax() - all.getAverage());
    }
}
