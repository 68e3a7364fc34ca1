/** The connection to a broker over Eclipse Paho: TLS, reconnection, and bounds on all that arrives or waits. */
@NullMarked
package onebit.mqtt;

import org.jspecify.annotations.NullMarked;
