package onebit.gateway;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import onebit.gateway.journal.TrialRecord;
import onebit.internal.forecast.Figures;
import onebit.internal.schedule.RelearnRule;
import onebit.learn.Ending;
import onebit.protocol.Notices;

/** The wait that {@code [relearn]} keeps after one trial, from when it ended or the gateway found it ended. */
final class Relearning {
    private final RelearnRule rule;
    private final TrialRecord trial;
    private final Ending ending;
    private final Notices log;
    private final long since;

    Relearning(RelearnRule rule, TrialRecord trial, Notices log, long now, LocalDateTime calendar) {
        this.rule = rule;
        this.trial = trial;
        this.log = log;
        ending = Objects.requireNonNull(trial.ending());
        since = now;
        if (RelearnRule.triesAgainAfter(ending)) {
            Duration gap = rule.leastGap();
            String at = calendar.plus(gap).format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT));
            log.inform(
                    trial.abortedByOperator()
                            ? "there is no answer, and after an abort no new try; 'onebit gateway start' begins one"
                            : "there is no answer; trying again in " + Figures.typed(gap) + ", at " + at);
        }
    }

    /** Returns whether the next trial is to begin now, and if so says why. */
    boolean due(boolean asked, long now) {
        boolean calledOff = !ending.answered() && trial.abortedByOperator();
        if (calledOff || !rule.due(ending, asked, Duration.ofNanos(now - since))) {
            return false;
        }
        log.inform((ending.answered() ? "a node says that its world has changed" : "the last trial had no answer")
                + "; learning again");
        return true;
    }
}
