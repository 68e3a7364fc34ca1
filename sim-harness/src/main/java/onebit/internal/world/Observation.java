package onebit.internal.world;

/** What a world answers to one request. It is filled anew for each. */
public final class Observation {
    private final double[] readings;
    private final double[] utilities;
    private double welfare = Double.NaN;

    public Observation(int agents) {
        readings = new double[agents];
        utilities = new double[agents];
    }

    /** Notes an agent's reading, in its sensor's units, and the utility that it takes from it. NaN is a failure. */
    public void set(int agent, double reading, double utility) {
        readings[agent] = reading;
        utilities[agent] = utility;
    }

    public void setWelfare(double truth) {
        welfare = truth;
    }

    public double reading(int agent) {
        return readings[agent];
    }

    public double utility(int agent) {
        return utilities[agent];
    }

    /** Returns the true welfare, which is for reports alone, or NaN if the world keeps it to itself. */
    public double welfare() {
        return welfare;
    }

    /** Returns the first agent whose reading failed, or −1. */
    public int failed() {
        for (int agent = 0; agent < readings.length; agent++) {
            if (Double.isNaN(readings[agent])) {
                return agent;
            }
        }
        return -1;
    }
}
