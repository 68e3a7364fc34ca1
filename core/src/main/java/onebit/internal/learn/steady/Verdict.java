package onebit.internal.learn.steady;

import onebit.learn.Algorithm;
import onebit.learn.Ending;
import org.jspecify.annotations.Nullable;

/** The words for what the check found, which are the same in every output. */
public final class Verdict {
    private Verdict() {}

    /** Returns what there is to say of a trial, whose ending is null while it runs: nothing, until a verdict is due. */
    public static @Nullable String of(Algorithm algorithm, @Nullable Ending ending, @Nullable Boolean steady) {
        boolean due = algorithm.ends() && ending != null && ending != Ending.ABORTED;
        return (due || Boolean.FALSE.equals(steady)) ? words(steady) : null;
    }

    /** Returns whole sentences for a value of {@link SteadyCheck#steady}. */
    public static String words(@Nullable Boolean steady) {
        if (steady == null) {
            return "Whether the world held still during the trial is not known.";
        }
        return steady
                ? "The world was steady whenever the trial looked."
                : "The world moved during the trial, so its result may be wrong. Run it again, or use track.";
    }
}
