package onebit.internal.world.program;

/** What is wrong with a world's line, worded to follow "line 3 of its output". */
final class Nonsense extends Exception {
    private static final long serialVersionUID = 1;

    Nonsense(String message) {
        super(message);
    }

    Nonsense(String message, Throwable cause) {
        super(message, cause);
    }
}
