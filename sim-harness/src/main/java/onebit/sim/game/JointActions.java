package onebit.sim.game;

/** Counts and walks joint actions. The first agent's action varies fastest, as in Gambit's files. */
public final class JointActions {
    private JointActions() {}

    /** Returns the number of joint actions (|A|), or {@link Long#MAX_VALUE} if it is at least that. */
    public static long count(int[] shape) {
        long count = 1;
        for (int actions : shape) {
            if (count > Long.MAX_VALUE / actions) {
                return Long.MAX_VALUE;
            }
            count *= actions;
        }
        return count;
    }

    /** Steps to the next joint action. After the last, it returns false and leaves all zeros. */
    public static boolean next(int[] shape, int[] joint) {
        for (int agent = 0; agent < shape.length; agent++) {
            if (++joint[agent] < shape[agent]) {
                return true;
            }
            joint[agent] = 0;
        }
        return false;
    }

    /** Returns the joint action at a place in the walk. */
    public static int[] at(int[] shape, long index) {
        int[] joint = new int[shape.length];
        long rest = index;
        for (int agent = 0; agent < shape.length; agent++) {
            joint[agent] = (int) (rest % shape[agent]);
            rest /= shape[agent];
        }
        return joint;
    }
}
