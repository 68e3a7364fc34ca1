/**
 * Emulated Raspberry Pis: Pi4J providers with chips behind them at register level, on a clock that costs no time. The
 * real drivers run on them unchanged.
 */
@NullMarked
package onebit.sim.chips;

import org.jspecify.annotations.NullMarked;
