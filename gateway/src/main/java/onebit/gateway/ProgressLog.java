package onebit.gateway;

import java.time.Duration;
import java.util.Locale;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Writes a gateway's notes and progress to the log. */
public final class ProgressLog implements Watcher {
    private final long everyNanos;
    private @Nullable Charter charter;
    private @Nullable Phase phase;
    private long loggedAt;
    private long loggedRounds;
    private long checkRounds;
    private long loggedCheckRounds;

    public ProgressLog(Duration every) {
        everyNanos = every.toNanos();
    }

    @Override
    public void saw(TrialView view) {
        long now = System.nanoTime();
        boolean ends = view.charter().settings().algorithm().ends();
        phase = charter != null && charter.trial() == view.charter().trial() ? phase : null;
        charter = view.charter();
        if (view.phase() == Phase.GATHERING && phase != Phase.GATHERING) {
            Logger.info(
                    "gathering {} for {}",
                    view.nodes().size() == 1 ? "1 node" : view.nodes().size() + " nodes",
                    view.charter().request().label());
        } else if (view.phase() == Phase.EXPLORING && phase != Phase.EXPLORING) {
            Logger.info(ends ? "exploring from round " + view.rounds() : "tracking until it is stopped");
        } else if (ends && view.phase() == Phase.EXPLORING && now - loggedAt >= everyNanos && onlyLooked(view)) {
            Logger.info("checking whether the world holds still; {} rounds of that so far", checkRounds);
        } else if (ends && view.phase() == Phase.EXPLORING && now - loggedAt >= everyNanos) {
            Logger.info(String.format(
                    Locale.ROOT,
                    "%3.0f%%  round %d, %.1f a second, %d void",
                    100 * view.progress(),
                    view.rounds(),
                    Math.max(0, view.rounds() - loggedRounds) * 1e9 / (now - loggedAt),
                    view.voidRounds()));
        } else if (view.phase() == phase) {
            return;
        }
        phase = view.phase();
        loggedAt = now;
        loggedRounds = view.rounds();
        loggedCheckRounds = checkRounds;
    }

    @Override
    public void checked(@Nullable Boolean steady, long rounds) {
        checkRounds = rounds;
    }

    private boolean onlyLooked(TrialView view) {
        return view.rounds() == loggedRounds && checkRounds > loggedCheckRounds;
    }

    @Override
    public void noted(String text, boolean warning) {
        if (warning) {
            Logger.warn(text);
        } else {
            Logger.info(text);
        }
    }
}
