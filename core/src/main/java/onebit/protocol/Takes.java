package onebit.protocol;

/** Take numbers have 16 bits and wrap round. A node that has been away for too many learns the current one from a welcome. */
public final class Takes {
    private Takes() {}

    public static int next(int take) {
        return (take + 1) & 0xFFFF;
    }

    public static boolean isAfter(int take, int other) {
        return (short) (take - other) > 0;
    }
}
