/** The tables of a fleet file, and the files of its nodes and its gateway that follow from them. */
@NullMarked
package onebit.internal.fleet;

import org.jspecify.annotations.NullMarked;
