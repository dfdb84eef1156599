/** Tables, the blocks that hold their rows, and the statistics that loading gathers. Internal. */
@NullMarked
package io.fejer.model.rows;

import org.jspecify.annotations.NullMarked;
