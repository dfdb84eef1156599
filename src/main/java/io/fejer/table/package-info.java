/** Turns files and random generators into blocks of rows. Internal. */
@NullMarked
package io.fejer.table;

import org.jspecify.annotations.NullMarked;
