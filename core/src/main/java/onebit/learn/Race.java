package onebit.learn;

import org.jspecify.annotations.Nullable;

/**
 * Finds the best feasible joint action by visiting each in turn and dropping it as soon as the bits show that it cannot
 * win. It runs {@link RaceExact} while readings repeat exactly, and {@link RaceNoisy} once noise is told or seen.
 */
final class Race implements Course {
    static final Feedback FEEDBACK = Feedback.COUNT;

    private final long budget;
    private final RaceOrder order;
    private final RaceScale scale;
    private final RaceVisit visit;
    private final RaceNoise noise;
    private final RaceExact exact;
    private final RaceNoisy noisy;
    private RaceSearch search;
    private double progress;

    private Race(Setup setup) {
        budget = setup.settings().rounds();
        order = new RaceOrder(setup);
        if (!order.complete() && budget == Settings.UNLIMITED) {
            throw new IllegalArgumentException("race plays every joint action, and these " + setup.agents()
                    + " agents have more than 10^18. Use climb, or give race a budget of rounds.");
        }
        scale = new RaceScale(setup.profiles());
        visit = new RaceVisit(setup);
        noise = new RaceNoise(setup.profiles(), scale, visit);
        exact = new RaceExact(setup.profiles(), order, scale, visit, noise);
        noisy = new RaceNoisy(order, visit, noise);
        search = noise.told() ? noisy : exact;
        search.begin();
    }

    static Course start(Setup setup) {
        return new Race(setup);
    }

    @Override
    public long round() {
        return budget - visit.roundsLeft();
    }

    @Override
    public @Nullable Ending ending() {
        if (search.finished()) {
            return search.best() == RaceOrder.NONE ? Ending.NOTHING_FEASIBLE : Ending.FINISHED;
        }
        if (visit.roundsLeft() <= 0) {
            return answer() == RaceOrder.NONE ? Ending.NONE_FOUND : Ending.OUT_OF_BUDGET;
        }
        return null;
    }

    @Override
    public boolean moves() {
        return visit.moves();
    }

    @Override
    public boolean anchored() {
        return visit.opening() || ending() != null;
    }

    @Override
    public double progress() {
        return ending() != null ? 1 : Math.max(progress, (double) round() / budget);
    }

    @Override
    public void advance(Result result) {
        visit.advance(result.ones());
        search.hear();
        if (exact.foundNoise() && !noisy.begun()) {
            noisy.takeOver(exact.best());
            search = noisy;
        }
        progress = Math.max(progress, search.progress());
    }

    @Override
    public Learner seat(Seat seat) {
        return new RacePlayer(seat, order, scale, visit, this::answer);
    }

    /** Without thresholds every candidate is feasible, so even one that is only half measured is an answer. */
    private long answer() {
        long best = search.best();
        return best == RaceOrder.NONE && visit.constrained() == 0 ? visit.candidate() : best;
    }
}
