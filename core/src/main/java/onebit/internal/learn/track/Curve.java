package onebit.internal.learn.track;

/** What a reading would be worth to one agent, whether or not it has ever been taken. */
@FunctionalInterface
public interface Curve {
    /** The curve of an agent whose reading is its utility. */
    Curve IDENTITY = (reading, action) -> reading;

    /** Returns the utility, in the user's units, of a reading under one of the agent's own actions. */
    double utility(double reading, int action);
}
