/** The terms of the objective that are functions of a table's rows. Internal. */
@NullMarked
package io.fejer.model.loss;

import org.jspecify.annotations.NullMarked;
