package onebit.internal.learn.steady;

import onebit.learn.Setup;

/**
 * The lengths of a fleet's looks, which both sides work out alike. They are in rounds, and outlast a disturbance of some 50
 * rounds, such as someone who stands over a sensor for 10 s.
 *
 * @param passes how often the first look visits each reference
 * @param hold the rounds of each of those visits; the first half is left to sensors that lag
 * @param window the fewest readings that can show a reference to be as it was
 * @param limit the most rounds of a later visit
 */
record LookPlan(int passes, int hold, int window, int limit) {
    private static final LookPlan EXACT = new LookPlan(1, 2, 1, 8);

    static LookPlan of(Setup setup) {
        if (setup.profiles().stream().allMatch(profile -> profile.noise() == 0)) {
            return EXACT;
        }
        // Each sixteenfold fleet gets one more pass, which cuts a node's chance of a false alarm by more than that.
        int passes = 2 + (31 - Integer.numberOfLeadingZeros(setup.agents())) / 4;
        return new LookPlan(passes, 24, 5, 40 * passes);
    }

    /** Returns how many readings of a first visit are kept. */
    int kept() {
        return hold / 2;
    }
}
