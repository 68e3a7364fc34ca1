package onebit.internal.command.plan;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import onebit.config.Quantities;
import onebit.internal.text.JsonNumbers;
import onebit.learn.Algorithm;
import onebit.sim.plan.Allowance;
import onebit.sim.plan.Cost;
import onebit.sim.plan.Plan;
import onebit.sim.plan.PlanAnalysis;
import onebit.sim.theory.Theory;
import org.jspecify.annotations.Nullable;

/** A plan as one JSON object. What is unknown, or does not apply, is null. */
final class PlanJson {
    private PlanJson() {}

    static JsonObject of(PlanAnalysis analysis, PlanSubject subject) {
        TrackAdvice track = subject.track();
        Optional<Futility> futility = subject.futility(analysis.plan());
        Optional<Theory> theory = analysis.theory();
        Allowance allowance = analysis.plan().allowance();
        JsonObject object = new JsonObject();
        object.addProperty("agents", analysis.problem().game().agents());
        object.addProperty(
                "joint_actions",
                whole(Plan.jointActions(analysis.problem().game().shape())));
        object.addProperty("feasible", theory.map(Theory::feasible).orElse(null));
        object.addProperty("optimum", figure(theory, Theory::optimum));
        object.addProperty("optima", theory.map(Theory::optima).orElse(null));
        object.addProperty("gap", figure(theory, Theory::gap));
        object.addProperty("largest_loss", figure(theory, Theory::largestLoss));
        object.addProperty("scale_factor", theory.map(Theory::scaleFactor).orElse(null));
        object.addProperty("log10_epsilon_bound", decimal(analysis.logBound()));
        object.addProperty(
                "log10_limit_epsilon",
                decimal(theory.map(Theory::logLimitEpsilon).orElse(OptionalDouble.empty())));
        object.add("assumptions", array(analysis.assumptions(), PlanJson::assumption));
        object.add("theorem", analysis.logBound().isEmpty() ? JsonNull.INSTANCE : theorem(analysis));
        object.addProperty("confidence", allowance.confidence());
        object.addProperty("rounds_allowed", allowance.rounds());
        object.add("learners", array(analysis.plan().costs(), cost -> cost(cost, allowance)));
        object.addProperty(
                "recommended",
                futility.isPresent()
                        ? null
                        : (track.recommended()
                                        ? Algorithm.TRACK
                                        : analysis.plan().recommended())
                                .label());
        object.addProperty("no_trial", futility.map(Futility::reason).orElse(null));
        object.add("thresholds_at_fault", texts(futility.map(Futility::agents).orElse(List.of())));
        object.addProperty("track", (track.when() + " " + track.controller()).strip());
        return object;
    }

    private static JsonObject assumption(PlanAnalysis.Assumption assumption) {
        JsonObject object = new JsonObject();
        object.addProperty("name", assumption.name());
        object.addProperty("holds", assumption.holds().orElse(null));
        object.addProperty("reason", assumption.reason());
        return object;
    }

    private static JsonObject theorem(PlanAnalysis analysis) {
        Theory theory = analysis.theory().orElseThrow();
        double bound = analysis.logBound().orElseThrow();
        Optional<Theory.Guarantee> guarantee = analysis.guarantee();
        JsonObject object = new JsonObject();
        object.addProperty("horizon", whole(analysis.horizon()));
        object.addProperty("applies", guarantee.isPresent());
        object.addProperty("log10_xi", decimal(theory.logXi(bound, PlanAnalysis.DELTA)));
        object.addProperty("log10_least_horizon", decimal(theory.logLeastHorizon(bound, PlanAnalysis.DELTA)));
        object.addProperty(
                "log10_rounds",
                guarantee.map(known -> decimal(known.logExplorationRounds())).orElse(null));
        object.addProperty(
                "log10_beta", guarantee.map(known -> decimal(known.logBeta())).orElse(null));
        object.addProperty(
                "log10_regret_bound",
                guarantee.map(known -> decimal(known.logRegretBound())).orElse(null));
        return object;
    }

    static JsonObject cost(Cost cost, Allowance allowance) {
        Cost.Effort effort = cost.effort().orElse(new Cost.Effort(Double.NaN, Double.NaN, Double.NaN));
        JsonObject object = new JsonObject();
        object.addProperty("learner", cost.algorithm().label());
        object.addProperty("epsilon", JsonNumbers.orNull(cost.epsilon()));
        object.addProperty("rounds", whole(effort.rounds()));
        object.addProperty("seconds", JsonNumbers.orNull(allowance.seconds(effort.rounds())));
        object.addProperty("moves", whole(effort.moves()));
        object.addProperty("busiest_moves", whole(effort.busiestMoves()));
        object.addProperty("share", JsonNumbers.orNull(cost.share()));
        object.addProperty("runs", cost.runs());
        object.addProperty("fits", cost.fits());
        object.addProperty("note", cost.note());
        return object;
    }

    static JsonArray texts(List<String> texts) {
        JsonArray array = new JsonArray();
        texts.forEach(array::add);
        return array;
    }

    private static <T> JsonArray array(List<T> items, Function<T, JsonObject> writer) {
        JsonArray array = new JsonArray();
        items.stream().map(writer).forEach(array::add);
        return array;
    }

    private static @Nullable Double figure(Optional<Theory> theory, Function<Theory, OptionalDouble> figure) {
        return JsonNumbers.orNull(theory.map(figure).orElse(OptionalDouble.empty()));
    }

    private static @Nullable Double decimal(OptionalDouble log) {
        return decimal(log.orElse(Double.NaN));
    }

    private static @Nullable Double decimal(double log) {
        return JsonNumbers.orNull(log / Math.log(10));
    }

    static @Nullable Number whole(double count) {
        if (count <= (double) Quantities.MAX_COUNT) {
            return Math.round(count);
        }
        return JsonNumbers.orNull(count);
    }
}
