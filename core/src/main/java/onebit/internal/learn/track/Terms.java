package onebit.internal.learn.track;

/** Which effects a model sums. The order gives the codes in a saved model. */
enum Terms {
    /** None: no action changes the reading. */
    NONE,
    /** One for each seat, times the number of its action: lamps with even steps. */
    STEPS,
    /** One for each seat and own action, while that seat takes the same action: radios on one channel. */
    SHARED,
    /** One for each action of each seat. */
    EACH,
    /** One for each action of each seat, under each own action. */
    EACH_BY_OWN;

    boolean byOwnAction() {
        return this == SHARED || this == EACH_BY_OWN;
    }
}
