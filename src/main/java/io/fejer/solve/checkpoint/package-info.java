/**
 * Saves a run's state, and finds it again. A state is any record of plain data whose components
 * carry their stored names, so Java's own names may change freely. Internal.
 */
@NullMarked
package io.fejer.solve.checkpoint;

import org.jspecify.annotations.NullMarked;
