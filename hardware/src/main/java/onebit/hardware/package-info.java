/** What a node senses and moves: the two interfaces, and their drivers through Pi4J. */
@NullMarked
package onebit.hardware;

import org.jspecify.annotations.NullMarked;
