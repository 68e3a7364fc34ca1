/** A running trial over HTTP: the live page, its metrics, and the routes that the operator's commands use. */
@NullMarked
package onebit.gateway.dashboard;

import org.jspecify.annotations.NullMarked;
