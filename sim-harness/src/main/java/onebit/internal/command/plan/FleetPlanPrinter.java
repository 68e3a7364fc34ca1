package onebit.internal.command.plan;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import onebit.config.Quantities;
import onebit.internal.forecast.Figures;
import onebit.internal.forecast.RoundPace;
import onebit.internal.forecast.TrialTime;
import onebit.internal.rehearsal.FleetForecast;
import onebit.internal.rehearsal.FleetPace;
import onebit.internal.text.JsonNumbers;
import onebit.internal.text.NumberWords;
import onebit.internal.text.TextTable;
import onebit.learn.Profile;
import onebit.sim.plan.Cost;

/** A fleet's plan for people, or as JSON. */
record FleetPlanPrinter(FleetPlan plan) {
    void text(PrintWriter out) {
        List<Profile> profiles = plan.fleet.profiles();
        out.println(plan.fleet.name() + ": " + NumberWords.count(profiles.size(), "node") + ", "
                + NumberWords.fromLog(TrialTime.logJointActions(profiles)) + " joint actions.");
        plan.analysis
                .theory()
                .ifPresent(theory -> theory.optimum()
                        .ifPresent(optimum -> out.println("In this world "
                                + NumberWords.count(theory.feasible(), "joint action")
                                + " can be the answer, and the optimum is " + Quantities.number(optimum) + ".")));
        out.println();
        printPace(out);
        out.println();
        out.println("The file's learner: " + plan.own.words());
        if (!plan.pace.guesses().isEmpty()) {
            out.println(plan.pace.guesses());
        }
        if (!plan.warning().isEmpty()) {
            out.println("Warning: " + plan.warning());
        }
        if (plan.subject.futility() == null) {
            out.println();
            printCosts(out);
        }
        out.println();
        out.println("What this plan cannot know:");
        unknowns().forEach(line -> out.println("  " + line));
        out.println();
        printAdvice(out);
    }

    JsonObject json() {
        JsonObject object = PlanJson.of(plan.analysis, plan.subject);
        JsonArray learners = new JsonArray();
        for (FleetPlan.Row row : plan.rows()) {
            JsonObject learner = PlanJson.cost(row.cost(), plan.analysis.plan().allowance());
            learner.addProperty("rounds", PlanJson.whole(row.rounds()));
            learner.addProperty("seconds", JsonNumbers.orNull(row.seconds()));
            learner.addProperty("fits", row.fits());
            learner.addProperty("note", row.note());
            learners.add(learner);
        }
        object.add("learners", learners);
        Optional<FleetPlan.Advice> advice = plan.advice();
        object.addProperty(
                "recommended", advice.map(known -> known.algorithm().label()).orElse(null));
        object.add(
                "trial_lines",
                PlanJson.texts(advice.map(FleetPlan.Advice::lines).orElse(List.of())));
        RoundPace rounds = plan.pace.rounds();
        object.addProperty("round_seconds", FleetPace.seconds(rounds.move()));
        object.addProperty("reading_seconds", FleetPace.seconds(rounds.stay()));
        object.addProperty("seconds_allowed", FleetPace.seconds(plan.timeAllowed));
        JsonObject own = new JsonObject();
        own.addProperty("learner", plan.fleet.learner().label());
        own.addProperty("plays", plan.own.settings().algorithm().label());
        own.addProperty("seconds", JsonNumbers.orNull(plan.own.seconds()));
        own.addProperty("most_seconds", JsonNumbers.orNull(plan.own.mostSeconds()));
        own.addProperty("warning", plan.warning().isEmpty() ? null : plan.warning());
        own.addProperty("guesses", plan.pace.guesses().isEmpty() ? null : plan.pace.guesses());
        object.add("trial", own);
        object.add("unknown", PlanJson.texts(unknowns()));
        return object;
    }

    private void printPace(PrintWriter out) {
        List<FleetPace.Step> steps = plan.pace.steps();
        out.println("Pace: " + plan.pace.rounds().words()
                + (steps.isEmpty() ? ", as given." : ". The slowest node sets each part:"));
        TextTable table = new TextTable();
        for (FleetPace.Step step : steps) {
            table.add(
                    step.name(),
                    time(FleetPace.seconds(step.time())),
                    (step.node().isEmpty() ? "" : step.node() + (step.what().isEmpty() ? "" : ": "))
                            + step.what()
                            + (step.guessed() ? " (a guess)" : ""));
        }
        if (!steps.isEmpty()) {
            table.print(out);
        }
    }

    private void printCosts(PrintWriter out) {
        out.println("To end on the optimum in "
                + Quantities.number(100 * plan.analysis.plan().allowance().confidence()) + "% of trials, with "
                + time(FleetPace.seconds(plan.timeAllowed)) + " allowed"
                + (plan.subject.standIn() ? ", on random games of this shape:" : ":"));
        TextTable table = new TextTable("learner", "epsilon", "rounds", "time", "exact", "fits");
        List<FleetPlan.Row> rows = plan.rows();
        for (FleetPlan.Row row : rows) {
            Cost cost = row.cost();
            table.add(
                    cost.algorithm().label(),
                    cost.epsilon().isPresent()
                            ? Quantities.number(cost.epsilon().getAsDouble())
                            : "-",
                    Double.isNaN(row.rounds()) ? "-" : PlanText.number(row.rounds()),
                    Double.isNaN(row.seconds()) ? "-" : time(row.seconds()),
                    cost.share().isPresent()
                            ? NumberWords.percent(cost.share().getAsDouble()) + " of " + cost.runs()
                            : "-",
                    row.fits() ? "yes" : "no");
        }
        table.print(out);
        if (plan.subject.standIn()) {
            out.println(plan.subject.remark());
        }
        rows.stream()
                .filter(row -> !row.note().isEmpty())
                .forEach(row -> out.println(PlanText.note(row.cost(), row.note())));
        out.println(
                plan.subject.track().possible()
                        ? "track: It calibrates for " + FleetForecast.words(plan.calibration())
                                + ", and runs on. Choose it if your world moves, as with daylight."
                        : plan.subject.track().when());
    }

    private void printAdvice(PrintWriter out) {
        FleetPlan.Advice advice = plan.advice().orElse(null);
        if (advice == null) {
            out.println(
                    "Recommended: no trial. " + plan.futility().orElseThrow().reason());
            return;
        }
        out.println("Recommended: " + advice.algorithm().label() + ". " + advice.reason());
        if (!advice.algorithm().ends() && !plan.own.settings().algorithm().ends()) {
            out.println("Leave the file as it is.");
            return;
        }
        List<String> replaced = Stream.of(
                        "learner",
                        "rounds",
                        "epsilon",
                        "time_allowed",
                        advice.algorithm().ends() ? "calibration_hours" : "relearn")
                .filter(plan.fleet.trialTable()::has)
                .toList();
        out.println("In [trial]" + (replaced.isEmpty() ? "" : ", in place of " + String.join(", ", replaced)) + ":");
        advice.lines().forEach(line -> out.println("  " + line));
        if (plan.timeAllowed.equals(plan.fleet.learner().timeAllowed())
                && plan.own.settings().algorithm() == advice.algorithm()) {
            out.println("Or leave the file as it is: auto comes to the same learner.");
        }
    }

    private List<String> unknowns() {
        List<String> unknowns = new ArrayList<>();
        List<Profile> profiles = plan.fleet.profiles();
        if (plan.subject.standIn()) {
            unknowns.add("The payoffs, and so the optimum and what it gains over the safe setting.");
            if (profiles.stream().anyMatch(Profile::constrained) && plan.subject.futility() == null) {
                unknowns.add("Whether the thresholds can be met together.");
            }
            unknowns.add("A rehearsal shows more: onebit hil FLEET.toml --world GAME");
        } else {
            unknowns.add("How like the real world this one is.");
        }
        if (profiles.stream().anyMatch(profile -> Double.isNaN(profile.noise()))) {
            unknowns.add(
                    "How noisy the sensors are. 'onebit agent check' measures that; state it as noise in [utility].");
        }
        if (plan.pace.steps().stream().anyMatch(FleetPace.Step::guessed)) {
            unknowns.add("The times that are guesses. If you have timed a round, give --round-time.");
        }
        return unknowns;
    }

    private static String time(double seconds) {
        return Double.isFinite(seconds) ? Figures.time(Math.log(seconds)) : "for ever";
    }
}
