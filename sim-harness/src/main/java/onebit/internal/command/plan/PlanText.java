package onebit.internal.command.plan;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import onebit.config.Quantities;
import onebit.internal.text.NumberWords;
import onebit.internal.text.TextTable;
import onebit.sim.plan.Allowance;
import onebit.sim.plan.Cost;
import onebit.sim.plan.Plan;
import onebit.sim.plan.PlanAnalysis;
import onebit.sim.theory.Theory;

/** A plan for people: the game, the paper's assumptions and theorem, each learner's cost, and a recommendation. */
final class PlanText {
    private final PlanAnalysis analysis;
    private final PlanSubject subject;
    private final Plan plan;
    private final Allowance allowance;
    private final PrintWriter out;

    PlanText(PlanAnalysis analysis, PlanSubject subject, PrintWriter out) {
        this.subject = subject;
        this.analysis = analysis;
        this.out = out;
        plan = analysis.plan();
        allowance = plan.allowance();
    }

    void print() {
        printGame();
        printIfAny(subject.remark());
        out.println();
        out.println("The paper's assumptions:");
        TextTable table = new TextTable();
        for (PlanAnalysis.Assumption one : analysis.assumptions()) {
            table.add(
                    one.name(),
                    one.holds().map(holds -> holds ? "holds" : "fails").orElse("open")
                            + (one.reason().isEmpty() ? "" : ": " + one.reason()));
        }
        if (analysis.problem().noise() > 0) {
            table.add("exact readings", "fails: the theorem ignores noise; the simulations below include it");
        }
        table.print(out);
        if (analysis.theory().isPresent()) {
            out.println();
            printTheorem(analysis.theory().get());
        }
        out.println();
        if (subject.futility() != null) {
            out.println("Recommended: " + recommendation());
            return;
        }
        printCosts();
        out.println();
        out.println(subject.track().when().replace(". ", "." + System.lineSeparator()));
        printIfAny(subject.track().controller());
        out.println();
        out.println("Recommended: " + recommendation());
    }

    private void printIfAny(String line) {
        if (!line.isEmpty()) {
            out.println(line);
        }
    }

    private void printGame() {
        int[] shape = analysis.problem().game().shape();
        double logJointActions = Arrays.stream(shape).mapToDouble(Math::log).sum();
        String size = NumberWords.count(shape.length, "agent") + ", " + NumberWords.fromLog(logJointActions)
                + " joint actions";
        if (analysis.theory().isEmpty()) {
            out.println(size
                    + (analysis.shapeOnly()
                            ? ". The payoffs are unknown, so this plan is for random ones, uniform on [0, 1)."
                            : ": too many to enumerate."));
            return;
        }
        Theory theory = analysis.theory().get();
        out.println(size + ", " + String.format(Locale.ROOT, "%,d", theory.feasible()) + " feasible (M).");
        theory.optimum()
                .ifPresent(optimum -> out.println("Optimum " + Quantities.number(optimum)
                        + theory.gap().stream()
                                .mapToObj(gap -> ", gap to the second best " + Quantities.number(gap))
                                .collect(Collectors.joining())
                        + ", largest loss in a round "
                        + Quantities.number(theory.largestLoss().orElseThrow()) + "."));
    }

    private void printTheorem(Theory theory) {
        if (analysis.logBound().isEmpty()) {
            out.println("Theorem 1 says nothing: it needs a gap between the best feasible joint action and the next.");
            return;
        }
        double bound = analysis.logBound().getAsDouble();
        double leastHorizon = theory.logLeastHorizon(bound, PlanAnalysis.DELTA);
        out.println("Theorem 1, with delta 1, epsilon at its bound, and a horizon T of " + number(analysis.horizon())
                + " rounds:");
        TextTable table = new TextTable("margin xi", NumberWords.fromLog(theory.logXi(bound, PlanAnalysis.DELTA)));
        analysis.guarantee()
                .ifPresentOrElse(
                        guarantee -> {
                            table.add("exploration K*", rounds(guarantee.logExplorationRounds()));
                            table.add("chance of error beta", "at most " + NumberWords.fromLog(guarantee.logBeta()));
                            table.add("expected regret", "under " + NumberWords.fromLog(guarantee.logRegretBound()));
                        },
                        () -> table.add("exploration K*", "negative or longer than T, so the theorem says nothing"));
        table.add("least useful T", rounds(leastHorizon));
        table.add(
                "limit epsilon",
                NumberWords.fromLog(theory.logLimitEpsilon().orElseThrow())
                        + ", up to which sbc-pe is right in the long run");
        table.print(out);
    }

    private void printCosts() {
        out.println("To end on the optimum in " + Quantities.number(100 * allowance.confidence()) + "% of trials, at "
                + time(1) + " a round, with " + time((double) allowance.rounds()) + " allowed:");
        TextTable table = new TextTable("learner", "epsilon", "rounds", "time", "moves", "busiest", "exact", "fits");
        for (Cost cost : plan.costs()) {
            Optional<Cost.Effort> effort = cost.effort();
            table.add(
                    cost.algorithm().label(),
                    cost.epsilon().isPresent()
                            ? Quantities.number(cost.epsilon().getAsDouble())
                            : "-",
                    effort.map(known -> number(known.rounds())).orElse("-"),
                    effort.map(known -> time(known.rounds())).orElse("-"),
                    effort.map(known -> number(known.moves())).orElse("-"),
                    effort.map(known -> number(known.busiestMoves())).orElse("-"),
                    cost.share().isPresent()
                            ? NumberWords.percent(cost.share().getAsDouble()) + " of " + cost.runs()
                            : "-",
                    cost.fits() ? "yes" : "no");
        }
        table.print(out);
        out.println("Moves are changes of action: by all actuators together, and by the busiest.");
        plan.costs().stream()
                .filter(cost -> !cost.note().isEmpty())
                .forEach(cost -> out.println(note(cost, cost.note())));
    }

    static String note(Cost cost, String note) {
        return note.startsWith(cost.algorithm().label())
                ? note
                : cost.algorithm().label() + ": " + note;
    }

    private String recommendation() {
        Optional<Futility> futility = subject.futility(plan);
        if (futility.isPresent()) {
            return "no trial. " + futility.get().reason();
        }
        if (subject.track().recommended()) {
            return "track. Daylight moves this room's best setting.";
        }
        Cost cost = plan.cost(plan.recommended());
        return switch (cost.algorithm()) {
            case SBC_PE ->
                "sbc-pe, with --epsilon " + Quantities.number(cost.epsilon().orElseThrow()) + " --rounds "
                        + Math.round(cost.effort().orElseThrow().rounds()) + ". It fits, and it reveals least.";
            case RACE -> "race. It fits, and sbc-pe does not.";
            default ->
                "climb, with up to --rounds " + allowance.rounds()
                        + ". Neither sbc-pe nor race reaches the confidence in the time allowed.";
        };
    }

    private String rounds(double log) {
        return NumberWords.fromLog(log) + " rounds, or " + NumberWords.time(log + Math.log(allowance.seconds(1)));
    }

    private String time(double rounds) {
        return Double.isFinite(rounds)
                ? NumberWords.time(Math.log(rounds) + Math.log(allowance.seconds(1)))
                : "for ever";
    }

    static String number(double count) {
        return Double.isFinite(count) ? NumberWords.fromLog(Math.log(Math.rint(count))) : "over 1e308";
    }
}
