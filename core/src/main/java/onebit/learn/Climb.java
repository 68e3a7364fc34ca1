package onebit.learn;

/** Not built yet. */
final class Climb {
    static final Feedback FEEDBACK = Feedback.COUNT;

    private Climb() {}

    static Course start(Setup setup) {
        throw new IllegalArgumentException(setup.settings().algorithm().label() + " is not built yet");
    }
}
