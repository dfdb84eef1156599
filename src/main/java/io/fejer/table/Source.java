package io.fejer.table;

import io.fejer.model.rows.Table;
import java.util.List;
import java.util.Set;

/** What a job's {@code data} names. Its methods refuse a column that it does not have. */
public interface Source {
  /** The columns that become the variables when a job lists none. */
  List<String> columnsOtherThan(Set<String> excluded);

  /** The length of the arrays in a column. */
  int width(String features);

  Table table(Selection selection);
}
