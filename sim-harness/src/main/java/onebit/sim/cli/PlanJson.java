package onebit.sim.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import onebit.config.Quantities;
import onebit.sim.plan.Allowance;
import onebit.sim.plan.Cost;
import onebit.sim.plan.Plan;
import onebit.sim.theory.Theory;
import org.jspecify.annotations.Nullable;

/** A plan as one JSON object. What is unknown, or does not apply, is null. */
final class PlanJson {
    private PlanJson() {}

    static JsonObject of(Findings findings) {
        Optional<Theory> theory = findings.theory();
        Allowance allowance = findings.plan().allowance();
        JsonObject object = new JsonObject();
        object.addProperty("agents", findings.problem().game().agents());
        object.addProperty(
                "joint_actions",
                whole(Plan.jointActions(findings.problem().game().shape())));
        object.addProperty("feasible", theory.map(Theory::feasible).orElse(null));
        object.addProperty("optimum", figure(theory, Theory::optimum));
        object.addProperty("optima", theory.map(Theory::optima).orElse(null));
        object.addProperty("gap", figure(theory, Theory::gap));
        object.addProperty("largest_loss", figure(theory, Theory::largestLoss));
        object.addProperty("scale_factor", theory.map(Theory::scaleFactor).orElse(null));
        object.addProperty("log10_epsilon_bound", decimal(findings.logBound()));
        object.addProperty(
                "log10_limit_epsilon",
                decimal(theory.map(Theory::logLimitEpsilon).orElse(OptionalDouble.empty())));
        object.add("assumptions", array(findings.assumptions(), PlanJson::assumption));
        object.add("theorem", findings.logBound().isEmpty() ? JsonNull.INSTANCE : theorem(findings));
        object.addProperty("confidence", allowance.confidence());
        object.addProperty("rounds_allowed", allowance.rounds());
        object.add("learners", array(findings.plan().costs(), cost -> cost(cost, allowance)));
        object.addProperty("recommended", findings.plan().recommended().label());
        return object;
    }

    private static JsonObject assumption(Findings.Assumption assumption) {
        JsonObject object = new JsonObject();
        object.addProperty("name", assumption.name());
        object.addProperty("holds", assumption.holds().orElse(null));
        object.addProperty("reason", assumption.reason());
        return object;
    }

    private static JsonObject theorem(Findings findings) {
        Theory theory = findings.theory().orElseThrow();
        double bound = findings.logBound().orElseThrow();
        Optional<Theory.Guarantee> guarantee = findings.guarantee();
        JsonObject object = new JsonObject();
        object.addProperty("horizon", whole(findings.horizon()));
        object.addProperty("applies", guarantee.isPresent());
        object.addProperty("log10_xi", decimal(theory.logXi(bound, Findings.DELTA)));
        object.addProperty("log10_least_horizon", decimal(theory.logLeastHorizon(bound, Findings.DELTA)));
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

    private static JsonObject cost(Cost cost, Allowance allowance) {
        Cost.Effort effort = cost.effort().orElse(new Cost.Effort(Double.NaN, Double.NaN, Double.NaN));
        JsonObject object = new JsonObject();
        object.addProperty("learner", cost.algorithm().label());
        object.addProperty("epsilon", RunPrinter.orNull(cost.epsilon()));
        object.addProperty("rounds", whole(effort.rounds()));
        object.addProperty("seconds", RunPrinter.orNull(OptionalDouble.of(allowance.seconds(effort.rounds()))));
        object.addProperty("moves", whole(effort.moves()));
        object.addProperty("busiest_moves", whole(effort.busiestMoves()));
        object.addProperty("share", RunPrinter.orNull(cost.share()));
        object.addProperty("runs", cost.runs());
        object.addProperty("fits", cost.fits());
        object.addProperty("note", cost.note());
        return object;
    }

    private static <T> JsonArray array(List<T> items, Function<T, JsonObject> writer) {
        JsonArray array = new JsonArray();
        items.stream().map(writer).forEach(array::add);
        return array;
    }

    private static @Nullable Double figure(Optional<Theory> theory, Function<Theory, OptionalDouble> figure) {
        return RunPrinter.orNull(theory.map(figure).orElse(OptionalDouble.empty()));
    }

    private static @Nullable Double decimal(OptionalDouble log) {
        return decimal(log.orElse(Double.NaN));
    }

    private static @Nullable Double decimal(double log) {
        return RunPrinter.orNull(OptionalDouble.of(log / Math.log(10)));
    }

    private static @Nullable Number whole(double count) {
        if (count <= (double) Quantities.MAX_COUNT) {
            return Math.round(count);
        }
        return RunPrinter.orNull(OptionalDouble.of(count));
    }
}
