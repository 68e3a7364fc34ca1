package onebit.protocol;

/** Where a state machine tells its operator what happens. */
public interface Notices {
    void inform(String text);

    void warn(String text);
}
