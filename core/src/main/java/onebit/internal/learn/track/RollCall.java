package onebit.internal.learn.track;

import java.util.BitSet;
import java.util.function.Consumer;

/** Asks every few seconds who has readings, who has a model and who is under its threshold. */
final class RollCall {
    private static final long EVERY_MILLIS = 10_000;

    /** A sensor that often fails gets so many more batches of readings before the fleet goes on without it. */
    private static final int MOST_POSTPONED = 5;

    private final Dialogue dialogue;
    private final Minutes minutes;
    private Roll roll;
    private boolean owed;
    private int postponed;
    private long calledMillis;
    private BitSet under = new BitSet();
    private BitSet unmodelled = new BitSet();

    RollCall(Dialogue dialogue, Minutes minutes) {
        this.dialogue = dialogue;
        this.minutes = minutes;
        roll = new Roll(new BitSet(), new BitSet(), new BitSet(), dialogue.shape);
    }

    Roll roll() {
        return roll;
    }

    BitSet under() {
        return under;
    }

    /** Returns the present seats that have no say, although there has been a calibration. */
    BitSet unmodelled() {
        return unmodelled;
    }

    /** Notes that the roll cannot be trusted until it has been called again. */
    void owe() {
        owed = true;
    }

    boolean owed() {
        return owed;
    }

    /** Returns whether the last call was put off, because a node that had a say is still short of readings. */
    boolean awaitsReadings() {
        return postponed > 0;
    }

    boolean due() {
        return dialogue.millis() - calledMillis >= EVERY_MILLIS;
    }

    /** Calls the roll of a fleet that holds this setting, and hands over whether it has changed. */
    void call(int[] setting, Consumer<Boolean> then) {
        dialogue.thinkOver(Query.of(Topic.UNDER), low -> {
            under = low;
            dialogue.think(Query.of(Topic.READING), reading -> askForModels(setting, reading, then));
        });
    }

    private void askForModels(int[] setting, BitSet reading, Consumer<Boolean> then) {
        dialogue.think(Query.of(Topic.MODELLED), modelled -> {
            BitSet placed = new BitSet();
            dialogue.accord.measured.stream()
                    .filter(seat -> setting[seat] != Cue.SAFE)
                    .forEach(placed::set);
            BitSet unread = (BitSet) modelled.clone();
            unread.andNot(reading);
            unread.andNot(unmodelled);
            postponed = (!unread.isEmpty() && postponed < MOST_POSTPONED) ? postponed + 1 : 0;
            Roll before = roll;
            if (postponed == 0) {
                roll = new Roll(reading, modelled, placed, dialogue.shape);
                owed = false;
                calledMillis = dialogue.millis();
                nameTheUnmodelled();
            }
            then.accept(!roll.sameAs(before));
        });
    }

    private void nameTheUnmodelled() {
        BitSet lacking = new BitSet();
        if (!dialogue.accord.measured.isEmpty()) {
            lacking.or(dialogue.present);
            lacking.andNot(roll.voters());
        }
        BitSet news = (BitSet) lacking.clone();
        news.andNot(unmodelled);
        minutes.found(Discovery.UNMODELLED, news);
        unmodelled = lacking;
    }
}
