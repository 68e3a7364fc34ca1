package onebit.sim.chips;

import onebit.hardware.BoardClock;

/** A chip of TI's kind: a pointer, and behind it 16-bit registers that are sent high byte first. */
abstract class WordChip extends I2cChip {
    private int pointer;

    WordChip(BoardClock clock) {
        super(clock);
    }

    abstract int load(int register);

    abstract void store(int register, int word);

    @Override
    final void accept(int[] bytes) {
        pointer = bytes[0];
        if (bytes.length >= 3) {
            store(pointer, (bytes[1] << 8) | bytes[2]);
        }
    }

    @Override
    final byte[] answer(int count) {
        return word(load(pointer), count);
    }
}
