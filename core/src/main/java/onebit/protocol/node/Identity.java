package onebit.protocol.node;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import onebit.learn.Preferences;
import onebit.protocol.FieldReader;
import onebit.protocol.FieldWriter;

/**
 * Derives a node's seed and token for each trial from the one secret in its state file. So joining writes nothing, and
 * a rebooted node plays the same again.
 */
final class Identity {
    private final long secret;
    private final NodeRules rules;

    Identity(long secret, NodeRules rules) {
        this.secret = secret;
        this.rules = rules;
    }

    long seed(int trial) {
        Long fixed = rules.seed();
        return fixed != null
                ? fixed
                : digest(new FieldWriter().text("seed").i64(secret).i32(trial));
    }

    /** Returns a number that changes with the seed, the preferences or the actions, and reveals none of them. */
    int token(int trial) {
        Preferences own = rules.preferences();
        FieldWriter fields = new FieldWriter()
                .text("token")
                .i64(seed(trial))
                .f64(own.weight())
                .f64(own.threshold())
                .f64(own.lowest())
                .f64(own.highest())
                .f64(own.noise());
        rules.actions().forEach(fields::text);
        return (int) digest(fields);
    }

    private static long digest(FieldWriter fields) {
        try {
            return new FieldReader(MessageDigest.getInstance("SHA-256").digest(fields.toBytes())).i64();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
