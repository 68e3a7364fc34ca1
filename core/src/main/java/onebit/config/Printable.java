package onebit.config;

/** Makes text from a file safe to show: it cannot move a terminal's cursor, start a line or reorder what follows. */
public final class Printable {
    private static final int LONGEST_QUOTE = 60;

    private Printable() {}

    /** Returns the text on one line: a space for each line break or tab, and U+FFFD for any other control. */
    public static String of(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().map(Printable::replacement).forEach(safe::appendCodePoint);
        return safe.toString();
    }

    /** Returns the text as a message quotes it: printable, cut short if it is long, and in single quotes. */
    public static String quoted(String text) {
        boolean whole = text.codePointCount(0, text.length()) <= LONGEST_QUOTE;
        return "'" + of(whole ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "...") + "'";
    }

    private static int replacement(int c) {
        if (c == '\n' || c == '\r' || c == '\t' || c == 0x2028 || c == 0x2029) {
            return ' ';
        }
        // Other format characters stay: Persian and emoji need the joiners.
        boolean reorders = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
        return reorders || Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? 0xFFFD : c;
    }
}
