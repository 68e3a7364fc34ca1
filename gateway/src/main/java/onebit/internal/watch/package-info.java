/** What the live page, the report and Home Assistant all say of a tracking fleet. */
@NullMarked
package onebit.internal.watch;

import org.jspecify.annotations.NullMarked;
