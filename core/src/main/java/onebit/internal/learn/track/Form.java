package onebit.internal.learn.track;

/**
 * The form of one agent's model: a reading is the {@link Blend} of a sum with at most one term for each seat, and a
 * constant, which counts as the seat after the last. Each term is a coefficient times a weight.
 */
final class Form {
    static final int NO_TERM = -1;

    final Blend blend;
    final Terms terms;
    final int seats;
    final int own;

    /** Where each seat's coefficients begin, and after the constant's, their number. */
    private final int[] first;

    private final int ownActions;

    Form(Blend blend, Terms terms, int[] shape, int own) {
        this.blend = blend;
        this.terms = terms;
        this.own = own;
        seats = shape.length;
        ownActions = shape[own];
        int variants = terms.byOwnAction() ? ownActions : 1;
        first = new int[seats + 2];
        for (int seat = 0; seat < seats; seat++) {
            int each = switch (terms) {
                case NONE -> 0;
                case STEPS, SHARED -> 1;
                case EACH, EACH_BY_OWN -> shape[seat];
            };
            first[seat + 1] = first[seat] + (isConstant(seat) ? 0 : each * variants);
        }
        first[seats + 1] = first[seats] + variants;
    }

    int coefficients() {
        return first[seats + 1];
    }

    /** Returns the index of a seat's first coefficient. */
    int first(int seat) {
        return first[seat];
    }

    /** Returns the coefficient of a seat's term at a setting, or {@link #NO_TERM}. */
    int term(int[] setting, int seat) {
        int variant = terms.byOwnAction() ? Math.max(0, setting[own]) : 0;
        if (seat == seats) {
            return first[seat] + variant;
        }
        int action = setting[seat];
        if (action == Cue.SAFE || isConstant(seat)) {
            return NO_TERM;
        }
        return switch (terms) {
            case NONE -> NO_TERM;
            case STEPS -> action == 0 ? NO_TERM : first[seat];
            case SHARED -> action == variant ? first[seat] + variant : NO_TERM;
            case EACH -> first[seat] + action;
            case EACH_BY_OWN -> first[seat] + action * ownActions + variant;
        };
    }

    /** Returns the weight of a term that is there. */
    int weight(int[] setting, int seat) {
        return terms == Terms.STEPS && seat < seats ? setting[seat] : 1;
    }

    double sum(double[] coefficients, int[] setting) {
        double sum = 0;
        for (int seat = 0; seat <= seats; seat++) {
            int term = term(setting, seat);
            if (term != NO_TERM) {
                sum += coefficients[term] * weight(setting, seat);
            }
        }
        return sum;
    }

    /** Returns whether what the model misses under one own action says nothing of the others, as with channels. */
    boolean separatesOwnActions() {
        return blend != Blend.PLAIN && terms.byOwnAction();
    }

    /** The constant varies with the own action where the other terms do, and then stands for the own seat's term. */
    private boolean isConstant(int seat) {
        return seat == own && terms.byOwnAction();
    }
}
