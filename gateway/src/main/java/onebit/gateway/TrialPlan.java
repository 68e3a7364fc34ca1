package onebit.gateway;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import onebit.gateway.journal.TrialRecord;
import onebit.internal.forecast.LearnerRequest;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Charter;
import org.jspecify.annotations.Nullable;

/**
 * What a gateway is to run.
 *
 * @param fleet the fleet
 * @param nodes its nodes, in seat order
 * @param settings the learner and its parameters
 * @param sharedSeed the seed of the choices that all make alike, or null to draw one for each trial
 * @param nodeTimeout how long a node may stay silent before the trial pauses for it
 * @param relearnGap the least time from the end of a trial to one that a node asks for or that follows no answer, or
 *     null for neither
 * @param stay whether the gateway keeps running after the trial has ended
 * @param timeAllowed the time within which {@code auto} is to choose a learner and end, whatever {@code settings} says,
 *     or null to play those
 */
public record TrialPlan(
        Fleet fleet,
        List<NodeId> nodes,
        Settings settings,
        @Nullable Long sharedSeed,
        Duration nodeTimeout,
        @Nullable Duration relearnGap,
        boolean stay,
        @Nullable Duration timeAllowed) {

    public static final Duration DEFAULT_NODE_TIMEOUT = Duration.ofSeconds(15);

    public TrialPlan {
        settings = timeAllowed == null
                ? settings
                : LearnerRequest.auto(timeAllowed).settings();
    }

    /** Makes a plan that names its learner. */
    public TrialPlan(
            Fleet fleet,
            List<NodeId> nodes,
            Settings settings,
            @Nullable Long sharedSeed,
            Duration nodeTimeout,
            @Nullable Duration relearnGap,
            boolean stay) {
        this(fleet, nodes, settings, sharedSeed, nodeTimeout, relearnGap, stay, null);
    }

    private LearnerRequest request() {
        return new LearnerRequest(settings, timeAllowed);
    }

    /** Returns a new trial of this plan among some of its nodes. */
    Charter charter(List<NodeId> taking, SecureRandom random) {
        long seed = sharedSeed != null ? sharedSeed : random.nextLong();
        return new Charter(
                random.nextInt(), taking, settings, settings.algorithm() == Algorithm.SBC_PE ? 0 : seed, request());
    }

    /** Returns whether a trial is one of this plan, perhaps restarted without some nodes. */
    boolean describes(TrialRecord trial) {
        Charter charter = trial.charter();
        boolean seedFits =
                sharedSeed == null || settings.algorithm() == Algorithm.SBC_PE || sharedSeed == charter.sharedSeed();
        return seedFits
                && request().equals(charter.request())
                && without(trial.leftOut()).equals(charter.nodes());
    }

    /** Returns this plan's nodes less some. */
    List<NodeId> without(List<NodeId> some) {
        Set<NodeId> gone = Set.copyOf(some);
        return nodes.stream().filter(id -> !gone.contains(id)).toList();
    }
}
