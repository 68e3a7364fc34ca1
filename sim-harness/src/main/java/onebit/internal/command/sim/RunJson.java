package onebit.internal.command.sim;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.List;
import onebit.internal.day.Briefing;
import onebit.internal.day.RunCounts;
import onebit.internal.text.JsonNumbers;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.engine.Outcome;
import onebit.sim.engine.RunVerdict;
import org.jspecify.annotations.Nullable;

/** The JSON fields that every run has. */
final class RunJson {
    private RunJson() {}

    /** Takes no verdict for a world whose payoffs are unknown. */
    static JsonObject of(
            Briefing briefing, long seed, Outcome outcome, @Nullable RunVerdict verdict, RunCounts counts) {
        JsonObject object = new JsonObject();
        Settings settings = briefing.settings();
        object.addProperty("learner", briefing.request().label());
        object.addProperty("learner_played", settings.algorithm().label());
        object.addProperty("seed", seed);
        if (settings.algorithm().usesEpsilon()) {
            object.addProperty("epsilon", settings.epsilon());
        }
        object.addProperty("rounds", outcome.rounds());
        object.addProperty("ending", outcome.ending().label());
        object.add("action", outcome.action() == null ? JsonNull.INSTANCE : array(outcome.action()));
        object.addProperty("welfare", verdict == null ? null : JsonNumbers.orNull(verdict.welfare()));
        object.addProperty("optimum", verdict == null ? null : JsonNumbers.orNull(verdict.optimum()));
        if (verdict != null && settings.algorithm() == Algorithm.SBC_PE_EQUILIBRIUM) {
            object.addProperty("best_equilibrium", JsonNumbers.orNull(verdict.target()));
        }
        object.addProperty(
                "exact", (verdict != null && verdict.enumerable()) ? Boolean.valueOf(verdict.exact()) : null);
        if (settings.algorithm().usesEpsilon()) {
            JsonArray counters = new JsonArray();
            outcome.counters().forEach(own -> counters.add(array(own)));
            object.add("counters", counters);
        }
        object.addProperty("readings", counts.readings());
        object.addProperty("moves", counts.moves());
        object.addProperty("steady", counts.steady());
        object.addProperty("check_rounds", counts.checkRounds());
        object.addProperty("advice", briefing.after(seed, outcome.ending()).orElse(null));
        return object;
    }

    private static JsonArray array(List<? extends Number> numbers) {
        JsonArray array = new JsonArray();
        numbers.forEach(array::add);
        return array;
    }
}
