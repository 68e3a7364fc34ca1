/**
 * What files that users meant as text turn out to be instead: a spreadsheet's own format, a paste from Markdown, or text
 * in another code page.
 */
@NullMarked
package onebit.internal.config;

import org.jspecify.annotations.NullMarked;
