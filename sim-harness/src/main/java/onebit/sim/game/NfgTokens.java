package onebit.sim.game;

import java.nio.file.Path;
import onebit.config.BadInputException;
import onebit.config.Printable;

/** The braces, quoted strings and words of a {@code .nfg} file, with their lines. Commas count as spaces. */
final class NfgTokens {
    private static final int END = -1;

    private final Path file;
    private final String text;
    private int position;
    private int line = 1;
    private int tokenLine = 1;

    NfgTokens(Path file, String text) {
        this.file = file;
        this.text = text;
    }

    boolean atEnd() {
        return peek() == END;
    }

    boolean at(char c) {
        return peek() == c;
    }

    /** Steps over a brace if it comes next. */
    boolean take(char brace) {
        boolean found = at(brace);
        if (found) {
            position++;
        }
        return found;
    }

    void expect(char brace, String expected) {
        if (!take(brace)) {
            throw unexpected(expected);
        }
    }

    String word(String expected) {
        if (atEnd() || endsWord(text.charAt(position))) {
            throw unexpected(expected);
        }
        int start = position;
        while (position < text.length() && !endsWord(text.charAt(position))) {
            position++;
        }
        return text.substring(start, position);
    }

    String string(String expected) {
        expect('"', expected);
        StringBuilder value = new StringBuilder();
        while (position < text.length()) {
            char c = text.charAt(position++);
            if (c == '"') {
                return value.toString();
            }
            if (c == '\\' && (text.startsWith("\"", position) || text.startsWith("\\", position))) {
                c = text.charAt(position++);
            } else if (c == '\n') {
                line++;
            }
            value.append(c);
        }
        throw error("the quotation mark on this line is never closed. Is the file cut short?");
    }

    /** Returns an error at the line of the token last looked at. */
    BadInputException error(String message) {
        return BadInputException.at(file, tokenLine, message);
    }

    private BadInputException unexpected(String expected) {
        if (atEnd()) {
            return error("the file ends where " + expected + " should follow. Is it cut short?");
        }
        char c = text.charAt(position);
        String found = c == '"' ? "text in quotes" : Printable.quoted(endsWord(c) ? String.valueOf(c) : word(expected));
        return error("expected " + expected + ", but found " + found + ".");
    }

    private int peek() {
        for (; position < text.length(); position++) {
            char c = text.charAt(position);
            if (!separates(c)) {
                tokenLine = line;
                return c;
            }
            if (c == '\n') {
                line++;
            }
        }
        return END;
    }

    private static boolean endsWord(char c) {
        return separates(c) || c == '{' || c == '}' || c == '"';
    }

    private static boolean separates(char c) {
        return c == ',' || Character.isWhitespace(c) || Character.isSpaceChar(c);
    }
}
