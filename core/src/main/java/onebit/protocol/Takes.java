package onebit.protocol;

/** Take numbers have 16 bits and wrap round. No take opens while a node is away, so they never drift far apart. */
public final class Takes {
    private Takes() {}

    public static int next(int take) {
        return (take + 1) & 0xFFFF;
    }

    public static boolean isAfter(int take, int other) {
        return (short) (take - other) > 0;
    }
}
