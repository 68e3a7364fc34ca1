package onebit.internal.command.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import onebit.config.Quantities;
import onebit.internal.forecast.Figures;
import onebit.internal.forecast.RoundPace;
import onebit.internal.forecast.TrialTime;
import onebit.internal.learn.track.CalibrationTime;
import onebit.internal.rehearsal.FleetForecast;
import onebit.internal.rehearsal.FleetPace;
import onebit.internal.rehearsal.RehearsedFleet;
import onebit.internal.text.NumberWords;
import onebit.learn.Algorithm;
import onebit.learn.Profile;
import onebit.learn.Settings;
import onebit.protocol.Wire;
import onebit.sim.plan.Allowance;
import onebit.sim.plan.Cost;
import onebit.sim.plan.PlanAnalysis;
import org.jspecify.annotations.Nullable;

/** The plan of a fleet file: each learner's cost at the pace of its parts, and the lines to put in its {@code [trial]}. */
final class FleetPlan {
    /** With fewer rounds than this for each action that a node can change to, {@code climb} has hardly begun. */
    private static final int LEAST_CLIMB_ROUNDS = 100;

    final RehearsedFleet fleet;
    final FleetPace pace;
    final Duration timeAllowed;
    final PlanSubject subject;
    final PlanAnalysis analysis;
    final FleetForecast own;
    private final List<Profile> profiles;
    private final RoundPace rounds;

    /**
     * A learner's simulated cost, timed at the fleet's pace.
     *
     * @param rounds NaN if it cannot do the job, as is the time
     */
    record Row(Cost cost, double rounds, double seconds, boolean fits, String note) {}

    /** A learner, why it is recommended, and its lines. */
    record Advice(Algorithm algorithm, String reason, List<String> lines) {}

    /** Simulates, which takes seconds. Without a horizon, the theorem's is the rounds allowed. */
    FleetPlan(
            RehearsedFleet fleet,
            FleetPace pace,
            Allowance asked,
            PlanSubject subject,
            long seed,
            @Nullable Double horizon) {
        this.fleet = fleet;
        this.pace = pace;
        this.subject = subject;
        timeAllowed = asked.timeAllowed();
        profiles = fleet.profiles();
        rounds = pace.rounds();
        own = FleetForecast.of(fleet, rounds);
        long budget = Math.max(1, TrialTime.roundsWithin(timeAllowed, Algorithm.CLIMB, profiles, rounds));
        Allowance inRounds = new Allowance(rounds.stay(), rounds.stay().multipliedBy(budget), asked.confidence());
        analysis = PlanAnalysis.of(subject.problems(), seed, inRounds, horizon == null ? (double) budget : horizon);
    }

    /** Leaves out the learner that needs payoff tables, which no node has. */
    List<Row> rows() {
        return analysis.plan().costs().stream()
                .filter(cost -> !cost.algorithm().needsPayoffs())
                .map(this::row)
                .toList();
    }

    Optional<Futility> futility() {
        return subject.futility(analysis.plan());
    }

    /** Returns the warning on the file's own learner, or an empty text. A known game tells more than the file. */
    String warning() {
        if (subject.standIn() || !own.settings().algorithm().usesEpsilon() || subject.futility() != null) {
            return own.warning();
        }
        return own.briefing(fleet, subject.problems(), rounds).warning(0).orElse("");
    }

    CalibrationTime calibration() {
        return FleetForecast.calibration(profiles, rounds);
    }

    Optional<Advice> advice() {
        if (futility().isPresent()) {
            return Optional.empty();
        }
        if (subject.track().recommended()) {
            return Optional.of(track("Daylight moves this room's best setting."));
        }
        if (!own.settings().algorithm().ends() && subject.track().possible()) {
            Advice once = once();
            return Optional.of(track("The file has it, and it alone follows a world that moves."
                    + (once.algorithm().ends()
                            ? " If yours stands still, " + String.join(" with ", once.lines()) + " answers once."
                            : "")));
        }
        return Optional.of(once());
    }

    private Advice once() {
        Row paper = row(analysis.plan().cost(Algorithm.SBC_PE));
        // Its epsilon and rounds depend so much on the payoffs that those of random games are no guide.
        if (!subject.standIn() && paper.fits) {
            return advice(
                    Algorithm.SBC_PE,
                    "In this world it fits, and it reveals least. Its figures hold only as far as the world is like yours.",
                    "rounds = " + Math.round(paper.rounds),
                    "epsilon = " + Quantities.number(paper.cost.epsilon().orElseThrow()));
        }
        if (row(analysis.plan().cost(Algorithm.RACE)).fits) {
            return advice(Algorithm.RACE, "It fits the time, and ends on the optimum.");
        }
        long allowed = analysis.plan().allowance().rounds();
        long least = LEAST_CLIMB_ROUNDS
                * profiles.stream()
                        .mapToLong(one -> Math.min(32, one.actions() - 1))
                        .sum();
        String late = "race does not fit " + Figures.typed(timeAllowed);
        if (allowed >= least) {
            long budget = Math.round(row(analysis.plan().cost(Algorithm.CLIMB)).rounds);
            return advice(
                    Algorithm.CLIMB,
                    late + ". climb does, and promises no optimum.",
                    "rounds = " + Math.min(allowed, Math.max(least, budget)));
        }
        String few = late + ", which leaves " + NumberWords.count(allowed, "round") + ": too few for climb.";
        if (subject.track().possible()) {
            return track(few + " track needs far fewer readings.");
        }
        TrialTime time = TrialTime.of(new Settings(Algorithm.CLIMB, least, 0), profiles, rounds);
        return advice(
                Algorithm.CLIMB,
                few + " Allow it " + time.words() + ".",
                "rounds = " + Math.min(least, Wire.MAX_ROUNDS));
    }

    private Advice track(String reason) {
        return advice(Algorithm.TRACK, reason);
    }

    private static Advice advice(Algorithm algorithm, String reason, String... more) {
        List<String> lines = new ArrayList<>(List.of("learner = \"" + algorithm.label() + "\""));
        lines.addAll(List.of(more));
        return new Advice(algorithm, reason, List.copyOf(lines));
    }

    private Row row(Cost cost) {
        if (cost.effort().isEmpty()) {
            return new Row(cost, Double.NaN, Double.NaN, false, cost.note());
        }
        double simulated = cost.effort().get().rounds();
        double needed = simulated;
        boolean race = cost.algorithm() == Algorithm.RACE;
        if (race && subject.standIn()) {
            Settings endless = new Settings(Algorithm.RACE, Settings.UNLIMITED, 0);
            needed = Math.max(
                    needed,
                    Math.rint(Math.exp(TrialTime.of(endless, profiles, rounds).logRounds())));
        }
        double seconds = Double.isInfinite(needed)
                ? needed
                : TrialTime.ofRounds(cost.algorithm(), Math.log(Math.max(1, needed)), profiles, rounds)
                        .seconds();
        boolean sure = cost.share().isPresent()
                ? cost.share().getAsDouble() >= analysis.plan().allowance().confidence()
                : race;
        String note = cost.note();
        if (subject.standIn() && cost.algorithm() == Algorithm.CLIMB) {
            note = "It promises no optimum. It follows structure, which a real world has and random games lack.";
        } else if (needed > simulated) {
            note = (note + " Its rounds allow for a real world's near ties and noise.").strip();
        }
        return new Row(cost, needed, seconds, sure && seconds <= FleetPace.seconds(timeAllowed), note);
    }
}
