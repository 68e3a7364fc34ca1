/**
 * What a trial will cost before it is run: the ε and K that work in simulation, each learner's rounds and actuator
 * moves, and which to choose. Work is bounded by counting it, never by a clock, so a plan is the same on every machine.
 */
@NullMarked
package onebit.sim.plan;

import org.jspecify.annotations.NullMarked;
