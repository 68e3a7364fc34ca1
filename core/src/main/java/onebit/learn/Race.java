package onebit.learn;

/** Not built yet. */
final class Race {
    static final Feedback FEEDBACK = Feedback.COUNT;

    private Race() {}

    static Course start(Setup setup) {
        throw new IllegalArgumentException(setup.settings().algorithm().label() + " is not built yet");
    }
}
