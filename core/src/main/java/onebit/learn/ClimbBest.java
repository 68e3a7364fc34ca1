package onebit.learn;

import java.util.Arrays;

/**
 * The best joint action so far, the champion, and its challenger: the one that has looked best since the last duel.
 * Only a direct comparison, made afresh, replaces the champion.
 */
final class ClimbBest {
    private final int[] champion;
    private final int[] challenger;
    private boolean crowned;
    private boolean nominated;
    private double challengerLevel;

    ClimbBest(int agents) {
        champion = new int[agents];
        challenger = new int[agents];
    }

    /** Returns whether there is a champion. */
    boolean crowned() {
        return crowned;
    }

    int[] champion() {
        return champion;
    }

    int[] challenger() {
        return challenger;
    }

    /** Takes in a joint action that seems feasible, at this level of the search. The later of equals is kept. */
    void nominate(int[] joint, double level) {
        if (!nominated || level >= challengerLevel) {
            System.arraycopy(joint, 0, challenger, 0, joint.length);
            challengerLevel = level;
            nominated = true;
        }
    }

    /** Returns whether there is a challenger other than the champion. */
    boolean challenged() {
        return nominated && !(crowned && Arrays.equals(champion, challenger));
    }

    /** Ends a duel. */
    void decide(boolean challengerWins) {
        if (challengerWins) {
            System.arraycopy(challenger, 0, champion, 0, champion.length);
            crowned = true;
        }
        nominated = false;
    }
}
