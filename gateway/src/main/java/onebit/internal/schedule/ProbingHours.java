package onebit.internal.schedule;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import onebit.config.Printable;
import onebit.config.Section;

/** The minutes of the day in which a tracking fleet may leave its agreed setting in order to learn. It is immutable. */
public final class ProbingHours {
    private static final int DAY = 24 * 60;
    private static final String TIME = "(\\d{1,2})(?::(\\d\\d))?";
    private static final Pattern SPAN =
            Pattern.compile("\\h*" + TIME + "\\h*(?:[-\u2010-\u2015\u2212]|to)\\h*" + TIME + "\\h*");
    private static final String EXAMPLE = "such as \"22:00-06:00\"";

    public static final ProbingHours ALWAYS = parse(List.of("00:00-24:00"));

    private final BitSet minutes;

    private ProbingHours(BitSet minutes) {
        this.minutes = minutes;
    }

    /** Reads a key that holds one span or a list of them. Without the key, every hour is allowed. */
    public static ProbingHours read(Section table, String key) {
        if (!table.has(key)) {
            return ALWAYS;
        }
        try {
            return parse(table.isList(key) ? table.texts(key) : List.of(table.text(key)));
        } catch (IllegalArgumentException e) {
            throw table.error(key, key + ": " + e.getMessage() + ".");
        }
    }

    /**
     * Joins spans such as {@code 22:00-06:00}. Each holds its first minute and not its last, and may run over midnight.
     *
     * @throws IllegalArgumentException with a message for users
     */
    public static ProbingHours parse(List<String> spans) {
        BitSet minutes = new BitSet();
        for (String text : spans) {
            for (String span : text.split(",", -1)) {
                add(span, minutes);
            }
        }
        if (minutes.isEmpty()) {
            throw new IllegalArgumentException("with no hours the fleet could never calibrate. Give some, " + EXAMPLE);
        }
        return new ProbingHours(minutes);
    }

    public boolean allow(LocalTime time) {
        return minutes.get(minuteOf(time));
    }

    /** Returns whether a long calibration had best begin now: in the first half of a span, so that it is not cut short. */
    public boolean allowLongWork(LocalTime time) {
        return allow(time) && run(minuteOf(time), 1) >= run(minuteOf(time), -1);
    }

    public boolean always() {
        return minutes.cardinality() == DAY;
    }

    /** Returns the spans as a file would give them, with those that touch joined. */
    @Override
    public String toString() {
        List<String> spans = new ArrayList<>();
        for (int minute = 0; minute < DAY; minute++) {
            if (minutes.get(minute) && !minutes.get(Math.floorMod(minute - 1, DAY))) {
                spans.add(clock(minute) + "-" + clock((minute + run(minute, 1)) % DAY));
            }
        }
        return always() ? "00:00-24:00" : String.join(", ", spans);
    }

    private int run(int from, int direction) {
        int length = 0;
        while (length < DAY && minutes.get(Math.floorMod(from + direction * length, DAY))) {
            length++;
        }
        return length;
    }

    private static void add(String span, BitSet minutes) {
        Matcher match = SPAN.matcher(span);
        if (!match.matches()) {
            throw new IllegalArgumentException(Printable.quoted(span.strip())
                    + " is not a span of hours. Write two times of the 24-hour clock, " + EXAMPLE);
        }
        int from = minute(match, 1);
        int until = minute(match, 3);
        if (from % DAY == until % DAY && until - from != DAY) {
            throw new IllegalArgumentException(
                    Printable.quoted(span.strip()) + " ends when it begins. To allow the whole day, leave the key out");
        }
        if (from < until) {
            minutes.set(from, until);
        } else {
            minutes.set(from, DAY);
            minutes.set(0, until);
        }
    }

    private static int minute(Matcher match, int group) {
        int hour = Integer.parseInt(match.group(group));
        int minute = match.group(group + 1) == null ? 0 : Integer.parseInt(match.group(group + 1));
        if (minute > 59 || 60 * hour + minute > DAY) {
            throw new IllegalArgumentException(
                    String.format(Locale.ROOT, "%02d:%02d is not a time from 00:00 to 24:00", hour, minute));
        }
        return 60 * hour + minute;
    }

    private static int minuteOf(LocalTime time) {
        return time.toSecondOfDay() / 60;
    }

    private static String clock(int minute) {
        return String.format(Locale.ROOT, "%02d:%02d", minute / 60, minute % 60);
    }
}
