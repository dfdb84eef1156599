package io.fejer.table;

import io.fejer.engine.RddTable;
import io.fejer.model.rows.Table;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;

/** Rows that a job has Spark SQL read: a query, a table of the catalog, or any data source. */
public final class SparkSource implements Source {
  /** A closing semicolon, and a comment after it. */
  private static final String TRAILER = ";[;\\s]*+(--.*+\\s*+)*+\\z";

  private final DatasetSource rows;
  private final List<String> partitionColumns;
  private final List<String> warnings;
  private final boolean dropBadRows;

  private SparkSource(
      String name,
      Supplier<Dataset<Row>> loader,
      List<String> partitionColumns,
      List<String> warnings,
      boolean dropBadRows) {
    this.rows = new DatasetSource(name, SparkFaults.refusing(name, loader));
    this.partitionColumns = partitionColumns;
    this.warnings = warnings;
    this.dropBadRows = dropBadRows;
  }

  /** What a data source reads. */
  public static SparkSource of(SparkSession spark, SparkRead read, boolean dropBadRows) {
    return new SparkSource(
        read.name(), () -> read.load(spark), read.partitionColumns(), read.warnings(), dropBadRows);
  }

  /** A table of the catalog. */
  public static SparkSource table(SparkSession spark, String name, boolean dropBadRows) {
    return new SparkSource(name, () -> spark.table(name), List.of(), List.of(), dropBadRows);
  }

  /**
   * The result of a query.
   *
   * @param name what results and messages call it
   * @param views those that only this query sees
   */
  public static SparkSource query(
      SparkSession spark,
      String name,
      String sql,
      Map<String, SparkRead> views,
      boolean dropBadRows) {
    Supplier<Dataset<Row>> loader =
        () -> {
          SparkSession own = spark.newSession();
          views.forEach(
              (view, read) ->
                  SparkFaults.refusing(read.name(), () -> read.load(own))
                      .createOrReplaceTempView("`" + view.replace("`", "``") + "`"));
          requireQuery(own, sql);
          return own.sql(sql);
        };
    List<String> warnings = views.values().stream().flatMap(v -> v.warnings().stream()).toList();
    return new SparkSource(name, loader, List.of(), warnings, dropBadRows);
  }

  /** Spark would at once run a statement such as DROP TABLE. Only a query parses in brackets. */
  private static void requireQuery(SparkSession spark, String sql) {
    try {
      spark.sessionState().sqlParser().parsePlan(sql);
    } catch (ParseException e) {
      throw new IllegalArgumentException(e);
    }
    try {
      spark.sessionState().sqlParser().parsePlan("(" + sql.replaceFirst(TRAILER, "") + "\n)");
    } catch (ParseException e) {
      throw new IllegalArgumentException("it must be a query, such as SELECT, and not a command");
    }
  }

  @Override
  public List<String> columnsOtherThan(Set<String> excluded) {
    return rows.columnsOtherThan(excluded).stream()
        .filter(column -> !partitionColumns.contains(column))
        .toList();
  }

  @Override
  public int width(String features) {
    return SparkFaults.refusing(rows.name(), () -> rows.width(features));
  }

  @Override
  public Table textsOf(Selection selection) {
    return table(dropBadRows ? selection : selection.textsAlone());
  }

  @Override
  public List<CellKind> kinds(List<String> columns) {
    return rows.kinds(columns);
  }

  @Override
  public Table table(Selection selection) {
    String name = rows.name();
    Remarks remarks =
        rows.header()
            .remarks(selection)
            .about(name)
            .plus(new Remarks(List.of(), warnings))
            .plus(new Remarks(List.of(), FolderColumns.leftOut(name, partitionColumns, selection)));
    return new RddTable(
        name,
        // Spark runs the first stages of a query, such as a join's, as soon as it is planned.
        SparkFaults.refusing(name, () -> rows.blocks(selection, dropBadRows)),
        counts -> selection.check(counts, name),
        counts -> remarks.noticesAfterLoading(name, counts),
        remarks.warnings());
  }
}
