package io.fejer.job;

import io.fejer.storage.Location;
import io.fejer.table.FileSource;
import io.fejer.table.RandomSource;
import io.fejer.table.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the {@code data} keys of a job, and looks at each file once. */
final class Sources {
  private final Location job;
  private final Map<Object, Source> opened = new HashMap<>();

  Sources(Location job) {
    this.job = job;
  }

  Source of(Section entry) {
    Node data = entry.require("data");
    if (data instanceof Node.Given given && given.value() instanceof Source source) {
      return source;
    }
    return opened.computeIfAbsent(
        data.plain(),
        unused -> {
          if (!(data instanceof Node.Mapping)) {
            return FileSource.of(job.sibling(entry.text("data")));
          }
          Section section = entry.section("data");
          Source source = section.has("random") ? random(section) : files(section);
          section.finish();
          return source;
        });
  }

  private Source files(Section data) {
    data.allowOnly(FileOptionsReader.KEYS);
    return FileSource.of(job.sibling(data.text("path")), FileOptionsReader.read(data));
  }

  private static Source random(Section data) {
    boolean normal = data.choice("random", List.of("uniform", "normal")).equals("normal");
    long rows = data.whole("rows", 1, Long.MAX_VALUE);
    long seed = data.whole("seed", 0, Long.MAX_VALUE, 0);
    if (normal) {
      return RandomSource.normal(rows, seed);
    }
    double low = data.number("low", Range.FINITE, 0);
    double high = data.number("high", Range.FINITE, 1);
    if (!(high >= low && Double.isFinite(high - low))) {
      throw data.refusal("high", "must be at least low (" + low + "), by a finite amount");
    }
    return RandomSource.uniform(rows, seed, low, high);
  }
}
