/** The simple sets X0. Internal. */
@NullMarked
package io.fejer.model.domain;

import org.jspecify.annotations.NullMarked;
