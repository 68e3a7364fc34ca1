package onebit.internal.rehearsal;

import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import onebit.agent.config.NodeConfig;
import onebit.config.Section;
import onebit.internal.forecast.Figures;

/**
 * How long a part takes over a reading or a move, as far as its table tells.
 *
 * @param time the time, with all samples
 * @param what what takes it, in a few words; empty if it takes none
 * @param guessed whether the time depends on a device or a program that the file does not describe
 */
record PartTime(Duration time, String what, boolean guessed) {
    private static final PartTime NONE = new PartTime(Duration.ZERO, "", false);

    /** A question to a device on Zigbee or Wi-Fi, and its answer. */
    private static final Duration DEVICE_ANSWER = Duration.ofMillis(300);

    private static final Duration PIN_GAP = Duration.ofMillis(50);

    private static final Duration PROGRAM_RUN = Duration.ofMillis(100);

    /** A wait as a shell or Python spells it. */
    private static final Pattern SLEEP = Pattern.compile("(?<![\\w-])sleep[ (]+(\\d{0,9}\\.?\\d{1,9})(m|s?)(?![\\w.])");

    /** A timeout is taken to leave room for this many of a device's reports. */
    private static final int REPORTS_IN_TIMEOUT = 3;

    static PartTime ofSensor(NodeConfig node) {
        Section table = node.source().section("sensor");
        long samples = table.integer("samples", 1, Long.MAX_VALUE, 1);
        var spec = Objects.requireNonNull(node.own()).sensor();
        PartTime one = spec == null
                ? new PartTime(PROGRAM_RUN, "your own sensor", true)
                : sample(table, spec.timeLimit().dividedBy(samples));
        return samples == 1 || one.time.isZero()
                ? one
                : new PartTime(one.time.multipliedBy(samples), one.what + ", " + samples + " samples", one.guessed);
    }

    static PartTime ofActuator(NodeConfig node) {
        Section table = node.source().section("actuator");
        if (table.has("state_topic")) {
            return new PartTime(
                    DEVICE_ANSWER.plus(table.duration("state_steady", Duration.ZERO)),
                    "the device's confirmation",
                    true);
        }
        return switch (word(table, "type")) {
            case "command" ->
                command(
                        "the actuator's command",
                        table,
                        Objects.requireNonNull(node.actuator()).timeLimit());
            case "gpio" -> new PartTime(table.duration("gap", PIN_GAP), "the gap between pins", false);
            default -> NONE;
        };
    }

    private static PartTime sample(Section table, Duration limit) {
        return switch (word(table, "type")) {
            case "bh1750" -> conversion("BH1750", word(table, "mode").equals("low") ? 24 : 180);
            case "ina219" -> conversion("INA219", 35);
            case "ads1115" -> conversion("ADS1115", 8);
            case "bme280" -> conversion("BME280", 10);
            case "ds18b20" -> conversion("DS18B20", 750);
            case "gpio" -> word(table, "measure").equals("rate") ? new PartTime(limit, "counting pulses", false) : NONE;
            case "file" ->
                table.has("await_write")
                        ? new PartTime(limit.dividedBy(REPORTS_IN_TIMEOUT), "the file's next write", true)
                        : NONE;
            case "mqtt" -> message(table, limit);
            default -> command("the sensor's command", table, limit);
        };
    }

    /** Of all that a program does, only the sleeps that are written in its command line show. */
    private static PartTime command(String whose, Section table, Duration timeout) {
        double sleeps = SLEEP.matcher(String.join(" ", table.texts("command")))
                .results()
                .mapToDouble(sleep ->
                        Double.parseDouble(sleep.group(1)) * (sleep.group(2).equals("m") ? 60 : 1))
                .sum();
        return new PartTime(
                least(PROGRAM_RUN.plusMillis(Math.round(1000 * sleeps)), timeout),
                whose + ", which may take up to " + Figures.time(Math.log(FleetPace.seconds(timeout))),
                true);
    }

    private static PartTime message(Section table, Duration timeout) {
        if (table.has("request_topic")) {
            return new PartTime(least(DEVICE_ANSWER, timeout), "a polled sensor's answer", true);
        }
        return table.flag("on_change", false)
                ? new PartTime(timeout, "on_change waits out its timeout", false)
                : new PartTime(timeout.dividedBy(REPORTS_IN_TIMEOUT), "the sensor's next report", true);
    }

    private static PartTime conversion(String chip, int millis) {
        return new PartTime(Duration.ofMillis(millis), chip, false);
    }

    private static Duration least(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
    }

    private static String word(Section table, String key) {
        return table.text(key, "").strip().toLowerCase(Locale.ROOT);
    }
}
