package onebit.internal.learn.track;

/** What a tracking fleet can find out that its owner should hear. */
public enum Discovery {
    CALIBRATING(false, "calibrating: the actuators will move at random for a while"),
    CALIBRATION_PUT_OFF(false, "a calibration is due, and waits for the hours that allow it"),
    CALIBRATED(false, "calibrated; from now on it moves only for a gain"),
    MODELS_POOR(true, "no model predicts the readings of %s well; searching by real moves"),
    REFITTED(false, "the effect of %s had changed, and has been measured again"),
    INERT(true, "no action of %s changes any reading; check for a dead device"),
    UNMODELLED(true, "not moving %s, for lack of a model or a reading");

    private final boolean warning;
    private final String words;

    Discovery(boolean warning, String words) {
        this.warning = warning;
        this.words = words;
    }

    public boolean warning() {
        return warning;
    }

    /** Returns a line for the log, given the names of the seats that it is about. */
    public String describe(String names) {
        return words.replace("%s", names);
    }
}
