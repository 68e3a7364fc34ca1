package onebit.learn;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import onebit.internal.learn.climb.Climb;
import onebit.internal.learn.race.Race;
import onebit.internal.learn.sbcpe.JointSbcPe;
import onebit.internal.learn.sbcpe.SbcPe;

/** The table of learners. Labels are what users type; codes are stored in journals and sent on the wire. */
public enum Algorithm {
    SBC_PE(1, "sbc-pe", Feedback.AND, Parameters.EPSILON_AND_ROUNDS),
    SBC_PE_JOINT(2, "sbc-pe-joint", Feedback.AND, Parameters.EPSILON_AND_ROUNDS),
    SBC_PE_EQUILIBRIUM(3, "sbc-pe-equilibrium", Feedback.AND, Parameters.EPSILON_AND_ROUNDS),
    RACE(4, "race", Feedback.COUNT, Parameters.BUDGET),
    CLIMB(5, "climb", Feedback.VECTOR, Parameters.BUDGET),
    TRACK(6, "track", Feedback.VECTOR, Parameters.NONE);

    /** What a learner makes of its {@link Settings}. */
    private enum Parameters {
        /** It takes ε, and explores for exactly the given rounds. */
        EPSILON_AND_ROUNDS,
        /** It ignores ε, and may stop before the given rounds are spent. */
        BUDGET,
        /** It ignores both, and does not end. */
        NONE
    }

    private final int code;
    private final String label;
    private final Feedback feedback;
    private final Parameters parameters;

    Algorithm(int code, String label, Feedback feedback, Parameters parameters) {
        this.code = code;
        this.label = label;
        this.feedback = feedback;
        this.parameters = parameters;
    }

    Course start(Setup setup) {
        return switch (this) {
            case SBC_PE -> new SbcPe(setup);
            case SBC_PE_JOINT, SBC_PE_EQUILIBRIUM -> new JointSbcPe(setup);
            case RACE -> new Race(setup);
            case CLIMB -> new Climb(setup);
            case TRACK -> throw new IllegalArgumentException("track does not end, so it has no one-shot course");
        };
    }

    public static Optional<Algorithm> ofLabel(String label) {
        return Arrays.stream(values()).filter(one -> one.label.equals(label)).findFirst();
    }

    public static Optional<Algorithm> ofCode(int code) {
        return Arrays.stream(values()).filter(one -> one.code == code).findFirst();
    }

    public static List<String> labels() {
        return Arrays.stream(values()).map(Algorithm::label).toList();
    }

    /** Returns the learners that end with one answer: all but {@link #TRACK}. */
    public static List<Algorithm> oneShots() {
        return Arrays.stream(values()).filter(Algorithm::ends).toList();
    }

    /** Returns whether a trial of this learner ends by itself. */
    public boolean ends() {
        return parameters != Parameters.NONE;
    }

    public int code() {
        return code;
    }

    public String label() {
        return label;
    }

    public Feedback feedback() {
        return feedback;
    }

    /** Returns whether this is one of the paper's learners, which take ε and explore for exactly K rounds. */
    public boolean usesEpsilon() {
        return parameters == Parameters.EPSILON_AND_ROUNDS;
    }

    /** Returns whether each agent needs its own payoff table, which a node with only a sensor lacks. */
    public boolean needsPayoffs() {
        return this == SBC_PE_EQUILIBRIUM;
    }
}
