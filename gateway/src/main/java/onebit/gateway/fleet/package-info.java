/**
 * From one fleet file to running nodes: each node's file and password, the broker's certificates and access rules, and
 * their way onto an SD card or over SSH.
 */
@NullMarked
package onebit.gateway.fleet;

import org.jspecify.annotations.NullMarked;
