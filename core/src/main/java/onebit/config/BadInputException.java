package onebit.config;

import java.nio.file.Path;

/** A mistake in a file or an option. The message names the place, the cause and, where there is one, the cure. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Returns an error at a line of a file, counted from 1. */
    public static BadInputException at(Path file, long line, String message) {
        return new BadInputException(file + ":" + line + ": " + message);
    }
}
