/** The paper's simulations and two of our own, as figures and tables. See docs/paper.md. */
@NullMarked
package onebit.sim.paper;

import org.jspecify.annotations.NullMarked;
