package onebit.protocol.gateway;

import onebit.learn.Setup;

/** What giving out seats must know of a trial that has been set up. */
sealed interface TrialLog permits RoundLog, TrackLog {
    Setup setup();

    int take();

    /** Returns the round at which the next take would open, if rounds can be taken back at all. */
    default long anchor() {
        return 0;
    }

    /** Withdraws the trust in all rounds from this one on. */
    default void distrust(long round) {}
}
