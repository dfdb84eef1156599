/**
 * The simple sets X0. Each has a cheap projection, and is a box that at most one more constraint on
 * all the variables cuts down. Internal.
 */
@NullMarked
package io.fejer.model.domain;

import org.jspecify.annotations.NullMarked;
