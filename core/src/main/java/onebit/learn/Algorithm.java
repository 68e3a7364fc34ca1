package onebit.learn;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The table of learners. Labels are what users type; codes are stored in journals and sent on the wire. */
public enum Algorithm {
    SBC_PE(1, "sbc-pe", Feedback.AND),
    SBC_PE_JOINT(2, "sbc-pe-joint", Feedback.AND),
    SBC_PE_EQUILIBRIUM(3, "sbc-pe-equilibrium", Feedback.AND),
    RACE(4, "race", Race.FEEDBACK),
    CLIMB(5, "climb", Climb.FEEDBACK);

    private final int code;
    private final String label;
    private final Feedback feedback;

    Algorithm(int code, String label, Feedback feedback) {
        this.code = code;
        this.label = label;
        this.feedback = feedback;
    }

    Course start(Setup setup) {
        return switch (this) {
            case SBC_PE -> new SbcPe(setup);
            case SBC_PE_JOINT, SBC_PE_EQUILIBRIUM -> SbcPeJoint.start(setup);
            case RACE -> Race.start(setup);
            case CLIMB -> Climb.start(setup);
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
        return feedback == Feedback.AND;
    }

    /** Returns whether each agent needs its own payoff table, which a node with only a sensor lacks. */
    public boolean needsPayoffs() {
        return this == SBC_PE_EQUILIBRIUM;
    }
}
