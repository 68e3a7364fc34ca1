package onebit.sim.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import onebit.config.Quantities;
import onebit.sim.plan.Allowance;
import onebit.sim.plan.Cost;
import onebit.sim.plan.Plan;
import onebit.sim.theory.Theory;

/** A plan for people: the game, the paper's assumptions and theorem, each learner's cost, and a recommendation. */
final class PlanText {
    private final Findings findings;
    private final Plan plan;
    private final Allowance allowance;
    private final PrintWriter out;

    PlanText(Findings findings, PrintWriter out) {
        this.findings = findings;
        this.out = out;
        plan = findings.plan();
        allowance = plan.allowance();
    }

    void print() {
        printGame();
        out.println();
        out.println("The paper's assumptions:");
        Columns table = new Columns();
        for (Findings.Assumption one : findings.assumptions()) {
            table.add(
                    one.name(),
                    one.holds().map(holds -> holds ? "holds" : "fails").orElse("open")
                            + (one.reason().isEmpty() ? "" : ": " + one.reason()));
        }
        if (findings.problem().noise() > 0) {
            table.add("exact readings", "fails: the theorem ignores noise; the simulations below include it");
        }
        table.print(out);
        if (findings.theory().isPresent()) {
            out.println();
            printTheorem(findings.theory().get());
        }
        out.println();
        printCosts();
        out.println();
        out.println("Recommended: " + recommendation());
    }

    private void printGame() {
        int[] shape = findings.problem().game().shape();
        double logJointActions = Arrays.stream(shape).mapToDouble(Math::log).sum();
        String size = Words.count(shape.length, "agent") + ", " + Words.fromLog(logJointActions) + " joint actions";
        if (findings.theory().isEmpty()) {
            out.println(size
                    + (findings.shapeOnly()
                            ? ". The payoffs are unknown, so this plan is for random ones, uniform on [0, 1)."
                            : ": too many to enumerate."));
            return;
        }
        Theory theory = findings.theory().get();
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
        if (findings.logBound().isEmpty()) {
            out.println("Theorem 1 says nothing: it needs a gap between the best feasible joint action and the next.");
            return;
        }
        double bound = findings.logBound().getAsDouble();
        double leastHorizon = theory.logLeastHorizon(bound, Findings.DELTA);
        out.println("Theorem 1, with delta 1, epsilon at its bound, and a horizon T of " + number(findings.horizon())
                + " rounds:");
        Columns table = new Columns("margin xi", Words.fromLog(theory.logXi(bound, Findings.DELTA)));
        findings.guarantee()
                .ifPresentOrElse(
                        guarantee -> {
                            table.add("exploration K*", rounds(guarantee.logExplorationRounds()));
                            table.add("chance of error beta", "at most " + Words.fromLog(guarantee.logBeta()));
                            table.add("expected regret", "under " + Words.fromLog(guarantee.logRegretBound()));
                        },
                        () -> table.add("exploration K*", "negative or longer than T, so the theorem says nothing"));
        table.add("least useful T", rounds(leastHorizon));
        table.add(
                "limit epsilon",
                Words.fromLog(theory.logLimitEpsilon().orElseThrow())
                        + ", up to which sbc-pe is right in the long run");
        table.print(out);
    }

    private void printCosts() {
        out.println("To end on the optimum in " + Quantities.number(100 * allowance.confidence()) + "% of trials, at "
                + time(1) + " a round, with " + time((double) allowance.rounds()) + " allowed:");
        Columns table = new Columns("learner", "epsilon", "rounds", "time", "moves", "busiest", "exact", "fits");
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
                    cost.share().isPresent() ? Words.percent(cost.share().getAsDouble()) + " of " + cost.runs() : "-",
                    cost.fits() ? "yes" : "no");
        }
        table.print(out);
        out.println("Moves are changes of action: by all actuators together, and by the busiest.");
        plan.costs().stream()
                .filter(cost -> !cost.note().isEmpty())
                .forEach(cost -> out.println(
                        cost.note().startsWith(cost.algorithm().label())
                                ? cost.note()
                                : cost.algorithm().label() + ": " + cost.note()));
    }

    private String recommendation() {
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
        return Words.fromLog(log) + " rounds, or " + Words.time(log + Math.log(allowance.seconds(1)));
    }

    private String time(double rounds) {
        return Double.isFinite(rounds) ? Words.time(Math.log(rounds) + Math.log(allowance.seconds(1))) : "for ever";
    }

    private static String number(double count) {
        return Double.isFinite(count) ? Words.fromLog(Math.log(Math.rint(count))) : "over 1e308";
    }
}
