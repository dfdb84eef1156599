package io.fejer.table;

import io.fejer.model.BadInputException;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.BlockBuilder;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Adds a fit's predictions to the rows of a Dataset. */
public final class DatasetPredictions {
  private static final String TABLE = "the rows to predict for";

  private DatasetPredictions() {}

  /**
   * The rows with a column for each prediction, which is null where a used value is null or NaN.
   */
  public static Dataset<Row> of(Dataset<?> rows, Scorer scorer, boolean unseenAsReference) {
    Dataset<Row> predicted = rows.toDF();
    DatasetSource source = new DatasetSource(TABLE, predicted);
    Selection selection = scorer.selection(List.of(), unseenAsReference);
    Column used = functions.struct(source.columns(selection));
    List<String> outputs = scorer.predictor().outputs();
    for (int copy = 0; copy < outputs.size(); copy++) {
      String output = outputs.get(copy);
      if (Stream.of(rows.columns()).anyMatch(output::equalsIgnoreCase)) {
        throw new BadInputException(
            TABLE + ": the column " + Spelling.quote(output) + " already exists");
      }
      Scorer one = new Scorer(scorer.predictor(), new double[][] {scorer.x()[copy]});
      predicted =
          predicted.withColumn(
              output,
              functions
                  .udf(new OfRow(source.stacker(selection, true), one), DataTypes.DoubleType)
                  .apply(used));
    }
    return predicted;
  }

  /** Reads each row as a block of one, so that it is read just as in fitting. */
  private static final class OfRow implements UDF1<Row, Double> {
    private final RecordBlocks<Row> stacker;
    private final Scorer scorer;
    private final List<String> columns;
    private transient @Nullable BlockBuilder builder;

    OfRow(RecordBlocks<Row> stacker, Scorer scorer) {
      this.stacker = stacker;
      this.scorer = scorer;
      columns = stacker.selection().columns();
    }

    @Override
    public synchronized @Nullable Double call(Row row) {
      // A refusal would leave half a row in the builder, so it is put back only after a whole one.
      BlockBuilder own = builder == null ? stacker.selection().newBuilder() : builder;
      builder = null;
      if (stacker.copy(row, columns, own)) {
        own.endRow();
      } else {
        own.dropRow();
      }
      Block block = Objects.requireNonNull(own.build());
      builder = own;
      return block.rows() == 0 ? null : scorer.predict(block, 0, 0);
    }
  }
}
