/** What every command shares: exit codes, errors without stack traces, and JSON output. */
@NullMarked
package onebit.cli;

import org.jspecify.annotations.NullMarked;
