/** A journal as a page with plots, and as CSV and JSON. Rounds are streamed, so a journal's length costs no memory. */
@NullMarked
package onebit.gateway.report;

import org.jspecify.annotations.NullMarked;
