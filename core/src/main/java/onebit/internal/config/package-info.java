/** What files that users meant as text turn out to be instead: a spreadsheet's own format, or a paste from Markdown. */
@NullMarked
package onebit.internal.config;

import org.jspecify.annotations.NullMarked;
