package onebit.gateway;

import java.time.Duration;
import onebit.internal.forecast.LearnerRequest;
import onebit.internal.forecast.Lineup;
import onebit.internal.forecast.Resolution;
import onebit.internal.forecast.RoundPace;
import onebit.internal.forecast.Timekeeper;
import onebit.internal.forecast.TrialAdvice;
import onebit.internal.forecast.Wording;
import onebit.learn.Settings;
import onebit.protocol.Message;
import onebit.protocol.Notices;
import onebit.protocol.Wire;
import org.jspecify.annotations.Nullable;

/**
 * Settles at set-up which learner plays, says why, and warns of a hopeless or very long trial. It serves one trial, and
 * those that {@code auto} begins in its place on finding the nodes' true pace.
 */
final class LearnerChooser {
    /** The pace is judged this often, since that costs a pass over the fleet. */
    private static final long JUDGE_NANOS = Duration.ofMillis(50).toNanos();

    /** For this long after a fresh start, nodes may still answer the trial that was given up. */
    private static final long STRAGGLER_NANOS = Duration.ofMinutes(1).toNanos();

    private final Notices log;
    private @Nullable Timekeeper keeper;
    private @Nullable RoundTimer timer;

    /** Why the trial is to give way, until it has. */
    private @Nullable String givingWay;

    private long judgeAt;
    private int givenUp;
    private long stragglersUntil;

    LearnerChooser(Notices log) {
        this.log = log;
    }

    /** Chooses for nodes that play in real time. */
    Settings choose(LearnerRequest request, Lineup lineup) {
        Duration allowed = request.timeAllowed();
        RoundPace pace = lineup.pace();
        Resolution resolution;
        if (allowed == null) {
            resolution = request.resolve(lineup.profiles(), pace, lineup.runnable()::contains);
        } else {
            keeper = keeper == null ? new Timekeeper(allowed) : keeper;
            timer = new RoundTimer(keeper);
            pace = keeper.pace(lineup);
            resolution = keeper.choose(lineup);
        }
        if (resolution.reason() != null) {
            log.inform(resolution.reason());
        }
        TrialAdvice.before(request, resolution.settings(), lineup.profiles(), pace, Wording.FILE)
                .ifPresent(log::warn);
        return resolution.settings();
    }

    /**
     * Takes what the gateway is about to announce, and returns whether it may. A trial gives way between two rounds, since a
     * device's answer to a reading that was broken off might be taken for the next trial's.
     */
    boolean admits(Message.Down message, long now) {
        if (keeper != null && timer != null && givingWay == null && timer.announced(message, now) && now >= judgeAt) {
            judgeAt = now + JUDGE_NANOS;
            givingWay = keeper.freshStart().orElse(null);
        }
        return givingWay == null || !(message instanceof Message.Round || message instanceof Message.Look);
    }

    /** Returns whether the trial is to give way to another, and if so says why. */
    boolean callsForFreshStart(int trial, long now) {
        if (givingWay == null) {
            return false;
        }
        log.inform(givingWay);
        givingWay = null;
        givenUp = trial;
        stragglersUntil = now + STRAGGLER_NANOS;
        return true;
    }

    /** Returns whether a node's message answers the trial that was just given up, which is no cause for a warning. */
    boolean straggles(byte[] payload, long now) {
        return now < stragglersUntil && Wire.decode(payload) instanceof Message.Answer late && late.trial() == givenUp;
    }
}
