package onebit.internal.learn.track;

/** How a sum of effects shows in a reading. The order gives the codes in a saved model. */
enum Blend {
    /** The effects add in the reading itself, as light does. */
    PLAIN(0),
    /** The reading is in dB, and the effects add in its power, as sound does. */
    POWER(1),
    /** The reading is a ratio in dB, and the effects add in its inverse, as interference does. */
    INVERSE_POWER(-1);

    static final double DECIBELS_PER_NEPER = 10 / StrictMath.log(10);

    /** Whether the reading rises or falls with the power; 0 where there is none. */
    final int sign;

    Blend(int sign) {
        this.sign = sign;
    }

    double reading(double sum) {
        return this == PLAIN ? sum : sign * DECIBELS_PER_NEPER * StrictMath.log(Math.max(sum, Double.MIN_NORMAL));
    }

    double sum(double reading) {
        return this == PLAIN ? reading : StrictMath.exp(sign * reading / DECIBELS_PER_NEPER);
    }
}
