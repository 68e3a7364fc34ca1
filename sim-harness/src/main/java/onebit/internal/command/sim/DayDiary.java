package onebit.internal.command.sim;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import onebit.config.Printable;
import onebit.config.Quantities;
import onebit.internal.day.DayWatcher;
import onebit.internal.day.TrialEnd;
import onebit.internal.learn.track.Agreement;
import onebit.internal.learn.track.Discovery;
import onebit.internal.text.NumberWords;
import onebit.internal.world.WorldAgent;
import onebit.sim.engine.Outcome;

/** Prints a line for each move, finding and trial of a run, as it happens. */
record DayDiary(List<WorldAgent> agents, boolean trials, PrintWriter out) implements DayWatcher {
    private static final int MOST_NAMED = 12;

    @Override
    public void agreed(double time, Agreement agreement) {
        boolean first = Double.isNaN(agreement.gain());
        List<String> changes = IntStream.range(0, agents.size())
                .filter(seat -> first
                        || !agreement
                                .before()
                                .get(seat)
                                .equals(agreement.after().get(seat)))
                .mapToObj(seat -> agents.get(seat).name()
                        + (first ? " " : " " + action(seat, agreement.before()) + " -> ")
                        + action(seat, agreement.after()))
                .toList();
        print(
                time,
                first
                        ? "first setting: " + some(changes)
                        : "moves " + some(changes) + "; expected gain " + Quantities.number(agreement.gain()));
    }

    @Override
    public void found(double time, Discovery discovery, List<Integer> seats) {
        String names = some(seats.stream().map(seat -> agents.get(seat).name()).toList());
        print(time, (discovery.warning() ? "warning: " : "") + discovery.describe(names));
    }

    @Override
    public void trialEnded(double time, TrialEnd end) {
        Outcome outcome = end.outcome();
        if (trials) {
            print(
                    time,
                    "trial of " + NumberWords.count(end.rounds(), "round") + ": "
                            + (outcome == null
                                    ? "the time ran out"
                                    : outcome.ending().description())
                            + (Boolean.FALSE.equals(end.steady()) ? "; the world moved meanwhile" : ""));
        }
    }

    private String action(int seat, List<Integer> joint) {
        WorldAgent agent = agents.get(seat);
        return Printable.of(agent.actions().get(agent.orSafe(joint.get(seat))));
    }

    private void print(double time, String words) {
        out.println(RunWords.clock(time) + "  " + words);
    }

    private static String some(List<String> items) {
        return items.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (items.size() > MOST_NAMED ? " and " + (items.size() - MOST_NAMED) + " more" : "");
    }
}
