package onebit.internal.watch;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What watchers have learnt of a trial, and its journal keeps for the report: the figures of welfare, and actions' names. */
public final class TrialFacts {
    private static final String SOURCE = "welfare from";
    private static final String SAFE = "safe setting";
    private static final String ANSWER = "answer";

    private final Map<String, String> facts;
    private final Map<String, String> unstored = new LinkedHashMap<>();
    private final Map<String, String> drifted = new LinkedHashMap<>();

    /** Where a trial's figures come from. */
    public enum Source {
        NONE,
        TELEMETRY,
        SIMULATION
    }

    /** Begins with what a journal has kept. */
    public TrialFacts(Map<String, String> kept) {
        facts = new HashMap<>(kept);
    }

    public Source source() {
        String kept = facts.get(SOURCE);
        return "telemetry".equals(kept)
                ? Source.TELEMETRY
                : "simulation".equals(kept) ? Source.SIMULATION : Source.NONE;
    }

    public void comeFrom(Source source) {
        put(SOURCE, source == Source.TELEMETRY ? "telemetry" : source == Source.SIMULATION ? "simulation" : "", true);
    }

    public @Nullable Valuation safe() {
        return Valuation.parse(facts.getOrDefault(SAFE, ""));
    }

    /** Returns the answer's figure only if it is of this setting. An earlier release may have played on, and moved the fleet. */
    public @Nullable Valuation answer(@Nullable List<Integer> setting) {
        String kept = facts.getOrDefault(ANSWER, "");
        return setting != null && kept.endsWith(stamp(setting)) ? Valuation.parse(kept) : null;
    }

    public void valueSafe(@Nullable Valuation figure) {
        put(SAFE, figure == null ? "" : figure.stored(), differsInKind(safe(), figure));
    }

    public void valueAnswer(List<Integer> setting, @Nullable Valuation figure) {
        put(ANSWER, figure == null ? "" : figure.stored() + stamp(setting), differsInKind(answer(setting), figure));
    }

    public @Nullable String name(int seat, @Nullable Integer action) {
        return action == null ? null : facts.get(nameKey(seat, action));
    }

    public void name(int seat, int action, String name) {
        put(nameKey(seat, action), name, true);
    }

    /** Hands over what the journal lacks. A figure that has merely drifted waits for other news, or for {@link #storeDrift}. */
    public void drain(BiConsumer<String, String> journal) {
        if (!unstored.isEmpty()) {
            storeDrift();
        }
        unstored.forEach(journal);
        unstored.clear();
    }

    /** Has the figures stored as they are now. */
    public void storeDrift() {
        unstored.putAll(drifted);
        drifted.clear();
    }

    private void put(String key, String value, boolean atOnce) {
        if (!value.equals(facts.getOrDefault(key, ""))) {
            facts.compute(key, (same, old) -> value.isEmpty() ? null : value);
            drifted.remove(key);
            (atOnce || unstored.containsKey(key) ? unstored : drifted).put(key, value);
        }
    }

    private static boolean differsInKind(@Nullable Valuation old, @Nullable Valuation next) {
        return old == null || next == null || old.readings() != next.readings();
    }

    private static String stamp(List<Integer> setting) {
        return " setting=" + Integer.toHexString(setting.hashCode());
    }

    private static String nameKey(int seat, int action) {
        return "seat " + seat + " action " + action;
    }
}
