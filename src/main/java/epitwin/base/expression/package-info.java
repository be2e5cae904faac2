/**
 * The formula language: its syntax, its exact derivatives and its evaluation. Internal: not part of
 * the supported API.
 */
@NullMarked
package epitwin.base.expression;

import org.jspecify.annotations.NullMarked;
