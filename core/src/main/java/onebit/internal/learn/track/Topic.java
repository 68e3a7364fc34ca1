package onebit.internal.learn.track;

/** What a round's bit says, and what becomes of its reading. The order gives the codes on the wire. */
enum Topic {
    /** Nothing: the round only vouches for the one before. Any reading is dropped. */
    PASS,
    /** The reading is of the agreed setting. The bit: has the world changed since the last gain was asked for, by 1 + {@code detail} times what is worth a walk? */
    WATCH,
    /** Take the world as it is now for the one that {@link #WATCH} compares with, as a gain also does. */
    MARK,
    /** The reading is the {@code detail}-th since a move of the lag test that {@code stamp} names. */
    RUNG,
    /** Was the {@code detail}-th reading after each move still on its way? */
    LAGGED,
    /** The reading belongs to the calibration that {@code stamp} names. */
    PROBE,
    /** Try one more form on the probes; {@code detail} 0 begins afresh. The bit: is any left to try? */
    FIT,
    /** Would more probes make the best form much better? */
    WANTS_PROBES,
    /** Make the best form the model, unless most of the {@code detail} probes were missed. The bit: was it taken? */
    ADOPT,
    /** Does the model predict badly, beyond what noise explains? */
    POOR,
    /** Is there a model? */
    MODELLED,
    /** Are there enough recent readings to go by? */
    READING,
    /** Is the utility at or under the threshold? */
    UNDER,
    /** Is the model's gain from the reference to the candidate above the cut? The world is as when {@code stamp} came. */
    GAIN,
    /** As {@link #GAIN}, but of the utility alone, without regard to the threshold. */
    PLAIN_GAIN,
    /** The reading is of a setting that is being tried for real. */
    TRY,
    /** As {@link #GAIN}, from the last readings of both settings. */
    MEASURED_GAIN,
    /** As {@link #PLAIN_GAIN}, from the last readings of both settings. */
    MEASURED_PLAIN_GAIN,
    /** Did the last move change the reading otherwise than the model said? */
    SURPRISED,
    /** Has the reading just jumped, although nobody moved? */
    JUMPED,
    /** Could that jump be the fleet's going from the reference to the candidate? */
    EXPLAINS,
    /** The reading belongs to the new measurement of one seat's effect that {@code stamp} names. */
    REPROBE,
    /** Refit the effect of seat {@code detail} from the reprobes that {@code stamp} names. The bit: had it changed? */
    REFIT,
    /** Does the action of seat {@code detail} change the reading: as seen in the refit that {@code stamp} names, or with 0 in the model? */
    FEELS
}
