/** The MQTT broker inside {@code fleet run}, for a machine that has no other and little memory. */
@NullMarked
package onebit.internal.broker;

import org.jspecify.annotations.NullMarked;
