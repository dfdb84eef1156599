package io.fejer.table;

import io.fejer.engine.Pass;
import io.fejer.model.rows.Block;
import io.fejer.storage.CsvWriter;
import io.fejer.storage.Location;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Types;

/**
 * Writes each partition's rows to a file of its own, and counts them. A file appears under its name
 * only when it is whole.
 *
 * @param target the folder for the files, or the one file if there is one partition
 * @param names the variables, and then the named columns
 */
public record TableWriter(Location target, boolean single, boolean parquet, List<String> names)
    implements Pass<Long> {
  private interface Sink {
    void write(double[] row) throws IOException;
  }

  @Override
  public Long sweep(int partition, Iterable<Block> blocks) {
    if (!blocks.iterator().hasNext()) {
      return 0L;
    }
    Location file =
        single
            ? target
            : target.child("part-%05d.%s".formatted(partition, parquet ? "parquet" : "csv"));
    Location unfinished = file.sibling(".writing-" + UUID.randomUUID());
    try {
      long rows = parquet ? writeParquet(unfinished, blocks) : writeCsv(unfinished, blocks);
      file.delete();
      unfinished.moveTo(file);
      return rows;
    } catch (IOException e) {
      throw file.refusal(e);
    }
  }

  private long writeCsv(Location file, Iterable<Block> blocks) throws IOException {
    try (CsvWriter out = new CsvWriter(file, names.toArray(String[]::new))) {
      return copy(blocks, row -> out.record(Arrays.stream(row).boxed().toArray()));
    }
  }

  private long writeParquet(Location file, Iterable<Block> blocks) throws IOException {
    Types.MessageTypeBuilder schema = Types.buildMessage();
    names.forEach(name -> schema.required(PrimitiveType.PrimitiveTypeName.DOUBLE).named(name));
    try (ParquetWriter<double[]> out =
        ParquetOutput.writer(file, schema.named("rows"), false, this::writeFields)) {
      return copy(blocks, out::write);
    }
  }

  private void writeFields(double[] row, RecordConsumer out) {
    for (int j = 0; j < row.length; j++) {
      out.startField(names.get(j), j);
      out.addDouble(row[j]);
      out.endField(names.get(j), j);
    }
  }

  private long copy(Iterable<Block> blocks, Sink sink) throws IOException {
    long rows = 0;
    for (Block block : blocks) {
      for (int i = 0; i < block.rows(); i++) {
        double[] row = block.matrix().row(i).toArray(names.size());
        System.arraycopy(block.named(i), 0, row, block.matrix().columns(), block.columns().length);
        sink.write(row);
      }
      rows += block.rows();
    }
    return rows;
  }

  @Override
  public Long merge(Long earlier, Long later) {
    return earlier + later;
  }
}
