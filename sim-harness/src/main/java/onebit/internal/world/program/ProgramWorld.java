package onebit.internal.world.program;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import onebit.config.Printable;
import onebit.config.RunFailedException;
import onebit.internal.text.NumberWords;
import onebit.internal.world.Observation;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;

/** Words each request for a program, and checks its answer. */
final class ProgramWorld implements TimedWorld {
    private final WorldProcess process;
    private final List<WorldAgent> agents;

    ProgramWorld(WorldProcess process) {
        this.process = process;
        try {
            agents = Greeting.agents(process.greeting());
        } catch (Nonsense e) {
            throw process.failure(e);
        }
    }

    @Override
    public List<WorldAgent> agents() {
        return agents;
    }

    @Override
    public void read(int[] joint, long since, long time, long draw, Observation into) {
        StringBuilder request = new StringBuilder("{\"action\": [");
        for (int agent = 0; agent < joint.length; agent++) {
            request.append(agent == 0 ? "" : ", ").append(joint[agent]);
        }
        request.append("], \"since\": ").append(seconds(since));
        request.append(", \"time\": ").append(seconds(time)).append('}');
        try {
            take(process.ask(request.toString()), joint, into);
        } catch (Nonsense e) {
            throw process.failure(e);
        }
    }

    @Override
    public Duration longestAnswer() {
        return process.timeout();
    }

    @Override
    public RunFailedException failure(String cause) {
        return process.failure(cause);
    }

    @Override
    public void finish() {
        process.finish();
    }

    @Override
    public void close() {
        process.close();
    }

    private void take(String line, int[] joint, Observation into) throws Nonsense {
        JsonObject answer = JsonLine.object(line);
        if (!(answer.get("readings") instanceof JsonArray readings)) {
            throw new Nonsense("has no list of readings: " + Printable.quoted(line)
                    + ". Answer each request with {\"readings\": [...]}.");
        }
        if (readings.size() != joint.length) {
            throw new Nonsense("has " + NumberWords.count(readings.size(), "reading") + " for "
                    + NumberWords.count(joint.length, "agent") + ". Give one for each, and null for a failed one.");
        }
        for (int agent = 0; agent < joint.length; agent++) {
            WorldAgent reader = agents.get(agent);
            double reading = number(readings.get(agent), "the reading of ", reader.name());
            into.set(
                    agent,
                    reading,
                    Double.isNaN(reading) ? reading : reader.curve().utility(reading, joint[agent]));
        }
        into.setWelfare(answer.has("welfare") ? number(answer.get("welfare"), "the welfare", "") : Double.NaN);
    }

    private static double number(JsonElement value, String what, String whose) throws Nonsense {
        if (value.isJsonNull()) {
            return Double.NaN;
        }
        if (!JsonLine.isFinite(value)) {
            String given = value.isJsonPrimitive() ? Printable.quoted(value.toString()) : "a list or an object";
            throw new Nonsense("gives " + given + " as " + what + whose + ". Give a finite number, or null.");
        }
        return value.getAsDouble();
    }

    private static String seconds(long micros) {
        BigDecimal seconds = BigDecimal.valueOf(micros, 6).stripTrailingZeros();
        return seconds.setScale(Math.max(1, seconds.scale())).toPlainString();
    }
}
