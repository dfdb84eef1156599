package io.fejer.solve.checkpoint;

import com.fasterxml.jackson.core.JsonParser;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * A version of what lies inside a checkpoint's frame: a header, the run's statistics, and a state.
 */
enum Format {
  /** Java's own class and field names, in a binary form. It is only read. */
  ONE(1) {
    @Override
    Contents open(DataInputStream in) {
      return new Format1Migration(new Format1Reader(in));
    }

    @Override
    Digest.Names names() {
      return Format1Names.INSTANCE;
    }
  },

  /** Three values of {@link StoredJson}. */
  TWO(2) {
    @Override
    Contents open(DataInputStream in) throws IOException {
      JsonParser json = StoredJson.MAPPER.createParser((InputStream) in);
      return new Contents() {
        @Override
        public <T> T next(Class<T> type) throws IOException {
          return StoredJson.MAPPER.readValue(json, type);
        }

        @Override
        public Record state(String method, Record fresh) throws IOException {
          return next(fresh.getClass());
        }
      };
    }

    @Override
    Digest.Names names() {
      return Digest.OWN_NAMES;
    }
  };

  static final Format CURRENT = TWO;

  final int number;

  Format(int number) {
    this.number = number;
  }

  /** The values of a file, in the order in which they were written. */
  interface Contents {
    <T> T next(Class<T> type) throws IOException;

    /**
     * The next value, which is a state of the same type as the one that this method starts from.
     */
    Record state(String method, Record fresh) throws IOException;
  }

  abstract Contents open(DataInputStream in) throws IOException;

  /** The names under which its header's digests were taken. */
  abstract Digest.Names names();
}
