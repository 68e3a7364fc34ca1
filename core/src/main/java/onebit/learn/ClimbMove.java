package onebit.learn;

/** A few agents that change action together, and what has been heard of the effect. Instances are reused. */
final class ClimbMove {
    static final int MOST_MOVERS = 4;

    /** How many standard deviations from the bar settle a comparison. */
    private static final double SURE = 1.5;

    /** An error below this share of the temperature is lost in the annealing's own randomness. */
    private static final double HARMLESS = 0.5;

    private final int[] movers = new int[MOST_MOVERS];
    private int size;
    private double bar;
    private double temperature;
    private double change;
    private double codeVariance;
    private double noiseVariance;

    /** Starts again with one mover, and the change that the move must exceed to be kept. */
    void reset(int mover, double bar, double temperature) {
        movers[0] = mover;
        size = 1;
        this.bar = bar;
        this.temperature = temperature;
    }

    void join(int mover) {
        movers[size++] = mover;
    }

    int size() {
        return size;
    }

    int mover(int member) {
        return movers[member];
    }

    double bar() {
        return bar;
    }

    double temperature() {
        return temperature;
    }

    void clearTally() {
        change = 0;
        codeVariance = 0;
        noiseVariance = 0;
    }

    /** Adds one listener's change, with the variance that is due to the bits not yet sent and that due to noise. */
    void tally(double estimate, double ofCode, double ofNoise) {
        change += estimate;
        codeVariance += ofCode;
        noiseVariance += ofNoise;
    }

    double change() {
        return change;
    }

    double deviation() {
        return Math.sqrt(codeVariance + noiseVariance);
    }

    boolean wins() {
        return change > bar;
    }

    /** Returns whether neither more bits nor more readings are worth a round. */
    boolean settled() {
        return deviation() <= Math.max(Math.abs(change - bar) / SURE, HARMLESS * temperature);
    }

    /** Returns whether more bits would help more than more readings. */
    boolean wantsBits() {
        return codeVariance > noiseVariance / 2;
    }
}
