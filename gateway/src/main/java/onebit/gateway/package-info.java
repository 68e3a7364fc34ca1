/** The program that runs a trial: its configuration, its loop and what the operator sees of it. */
@NullMarked
package onebit.gateway;

import org.jspecify.annotations.NullMarked;
