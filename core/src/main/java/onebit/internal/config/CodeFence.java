package onebit.internal.config;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import onebit.config.BadInputException;

/** The line of backticks that comes along when a block is copied from a Markdown page or a chat. */
public final class CodeFence {
    private static final Pattern LINE = Pattern.compile("(?md)^[ \\t\"]*+(```|~~~)");

    private CodeFence() {}

    /** Returns the error that names a text's first fence. Ask only once reading has failed, since a quoted text may hold one. */
    public static Optional<BadInputException> in(Path file, String text) {
        Matcher fence = LINE.matcher(text);
        if (!fence.find()) {
            return Optional.empty();
        }
        long line = 1 + text.chars().limit(fence.start()).filter(c -> c == '\n').count();
        return Optional.of(BadInputException.at(
                file,
                line,
                "this line is a Markdown code fence (" + fence.group(1)
                        + "), pasted along with the text. Delete each such line, and keep only what is between them."));
    }
}
