package io.fejer.engine;

import io.fejer.model.rows.Split;
import java.io.Serializable;

/**
 * A split, as a partition is given it.
 *
 * @param id the split's place among the splits of all tables, in table and row order
 * @param retained whether its blocks are kept, or made again for each pass
 */
record Assignment(int id, int table, Split split, boolean retained) implements Serializable {}
