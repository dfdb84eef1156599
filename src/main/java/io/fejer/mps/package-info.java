/** Reads linear and quadratic programs from MPS and QPS files. Internal. */
@NullMarked
package io.fejer.mps;

import org.jspecify.annotations.NullMarked;
