package onebit.sim.plan;

/**
 * An ε and K for one of the paper's learners.
 *
 * @param epsilon ε
 * @param rounds the exploration length K
 * @param share the share of simulated runs that ended on the best joint action
 * @param runs how many runs that share rests on
 */
record Tuning(double epsilon, long rounds, double share, int runs) {}
