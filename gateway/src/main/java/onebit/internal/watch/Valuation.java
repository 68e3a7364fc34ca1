package onebit.internal.watch;

import com.google.gson.JsonObject;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import onebit.config.Quantities;
import org.jspecify.annotations.Nullable;

/**
 * The welfare of one setting, and what that figure rests on.
 *
 * @param welfare the truth, or the mean of the readings
 * @param readings how many readings of the whole fleet it is made of, or 0 if it is a simulated world's truth
 * @param lowest the least of them
 * @param highest the greatest of them
 * @param time when telemetry gave the last of them, or null in a simulation
 * @param simulatedSeconds when it held in a simulated world that may move, or null
 */
public record Valuation(
        double welfare,
        int readings,
        double lowest,
        double highest,
        @Nullable Instant time,
        @Nullable Long simulatedSeconds) {

    /** Returns what a simulated world has said, as the truth or as one reading. */
    public static Valuation simulated(double welfare, boolean truth, @Nullable Long seconds) {
        return new Valuation(welfare, truth ? 0 : 1, welfare, welfare, null, seconds);
    }

    /** Returns the mean of some readings of the whole fleet, or null if there are none. */
    public static @Nullable Valuation measured(Collection<Double> welfares, Instant time) {
        DoubleSummaryStatistics all =
                welfares.stream().mapToDouble(Double::doubleValue).summaryStatistics();
        return welfares.isEmpty()
                ? null
                : new Valuation(
                        all.getAverage(),
                        welfares.size(),
                        all.getMin(),
                        all.getMax(),
                        time.truncatedTo(ChronoUnit.SECONDS),
                        null);
    }

    /** Returns what {@link #stored} wrote, or null if the text is anything else. */
    static @Nullable Valuation parse(String text) {
        Map<String, String> fields = new HashMap<>();
        for (String field : text.split(" ", -1)) {
            int sign = field.indexOf('=');
            fields.put(field.substring(0, Math.max(0, sign)), field.substring(sign + 1));
        }
        try {
            String time = fields.get("time");
            String seconds = fields.get("simulated_seconds");
            Valuation read = new Valuation(
                    Double.parseDouble(fields.getOrDefault("welfare", "")),
                    Integer.parseInt(fields.getOrDefault("readings", "")),
                    Double.parseDouble(fields.getOrDefault("lowest", "")),
                    Double.parseDouble(fields.getOrDefault("highest", "")),
                    time == null ? null : Instant.parse(time),
                    seconds == null ? null : Long.valueOf(seconds));
            return Double.isFinite(read.welfare) && Double.isFinite(read.lowest) && Double.isFinite(read.highest)
                    ? read
                    : null;
        } catch (NumberFormatException | DateTimeException e) {
            return null;
        }
    }

    String stored() {
        return "welfare=" + welfare + " readings=" + readings + " lowest=" + lowest + " highest=" + highest
                + (time == null ? "" : " time=" + time)
                + (simulatedSeconds == null ? "" : " simulated_seconds=" + simulatedSeconds);
    }

    /** Returns the figure as it is shown. */
    public String figure() {
        return Quantities.number(welfare);
    }

    /** Returns what it rests on, in words. The time of day is left to the caller, who knows the reader's zone. */
    public String basis() {
        String least = Quantities.number(lowest);
        String most = Quantities.number(highest);
        if (time != null) {
            return readings == 1
                    ? "1 reading"
                    : "mean of " + readings + " readings"
                            + (least.equals(most) ? "" : " from " + least + " to " + most);
        }
        String what = readings == 0 ? "true value in the simulated world" : "1 reading in the simulated world";
        return simulatedSeconds == null
                ? what
                : String.format(
                        Locale.ROOT,
                        "%s, at %d:%02d:%02d",
                        what,
                        simulatedSeconds / 3600,
                        simulatedSeconds / 60 % 60,
                        simulatedSeconds % 60);
    }

    JsonObject json() {
        JsonObject json = new JsonObject();
        json.addProperty("source", time == null ? "simulation" : "telemetry");
        json.addProperty("readings", readings);
        json.addProperty("lowest", lowest);
        json.addProperty("highest", highest);
        json.addProperty("time", time == null ? null : time.toString());
        json.addProperty("simulated_seconds", simulatedSeconds);
        json.addProperty("text", basis());
        return json;
    }
}
