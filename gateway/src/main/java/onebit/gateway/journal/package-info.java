/** The gateway's journal: a versioned, checksummed file that is only ever appended to. docs/files.md has the format. */
@NullMarked
package onebit.gateway.journal;

import org.jspecify.annotations.NullMarked;
