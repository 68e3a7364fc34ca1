/** Trying a node's parts and broker before a trial, and putting its actuator in the safe state after one. */
@NullMarked
package onebit.agent.check;

import org.jspecify.annotations.NullMarked;
