package onebit.learn;

/** Not built yet. */
final class SbcPeJoint {
    static final Feedback FEEDBACK = Feedback.COUNT;

    private SbcPeJoint() {}

    static Course start(Setup setup) {
        throw new IllegalArgumentException(setup.settings().algorithm().label() + " is not built yet");
    }
}
