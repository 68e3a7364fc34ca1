/** Reading what users write: text in whatever encoding, TOML with positions, and errors that name the place. */
@NullMarked
package onebit.config;

import org.jspecify.annotations.NullMarked;
