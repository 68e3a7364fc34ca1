/** A node put together from its file and run, alone or among others in one process. */
@NullMarked
package onebit.internal.node;

import org.jspecify.annotations.NullMarked;
