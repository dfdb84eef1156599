package io.fejer.storage;

import io.fejer.model.BadInputException;
import java.io.BufferedWriter;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A file or folder.
 *
 * @param label the path as the user would write it, for messages and results
 */
public record Location(Storage storage, Path path, String label) implements Serializable {
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/");
  private static final int BUFFER = 1 << 16;

  /**
   * A file and its length in bytes.
   *
   * @param partitions the names of the partition folders, such as dose=2, that it was found in
   */
  public record Entry(Location location, long length, List<String> partitions)
      implements Serializable {}

  static boolean hasScheme(String name) {
    return SCHEME.matcher(name).lookingAt();
  }

  static Path parse(String name) {
    try {
      return hasScheme(name) ? new Path(name) : new Path(null, null, name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("'" + name + "' is not a path: " + e.getMessage(), e);
    }
  }

  public String name() {
    return path.getName();
  }

  public Location child(String name) {
    String folder = label.isEmpty() || label.endsWith("/") ? label : label + "/";
    return new Location(storage, new Path(path, parse(name)), folder + name);
  }

  /** Finds a path that is written in this file, and so is relative to its folder. */
  public Location sibling(String name) {
    return new Location(storage, new Path(path.getParent(), parse(name)), name);
  }

  /** The folder that holds this, or this if it is the root. */
  public Location parent() {
    if (path.isRoot()) {
      return this;
    }
    String above = label.replaceFirst("/*[^/]*/*$", "");
    boolean spelledOut = above.endsWith(path.getParent().getName()) && !above.isEmpty();
    return new Location(
        storage, path.getParent(), spelledOut ? above : path.getParent().toString());
  }

  /** Whether this is on the disk of the machine that reads it. */
  public boolean isLocal() {
    return Storage.isLocal(path);
  }

  FileStatus status() throws IOException {
    return fileSystem().getFileStatus(path);
  }

  public FileSystem fileSystem() throws IOException {
    return storage.fileSystem(path);
  }

  public boolean exists() throws IOException {
    return fileSystem().exists(path);
  }

  public boolean isFolder() throws IOException {
    return exists() && status().isDirectory();
  }

  public FSDataInputStream open() throws IOException {
    return fileSystem().open(path, BUFFER);
  }

  /** Creates or empties the file, and creates its folders. */
  public FSDataOutputStream create() throws IOException {
    return fileSystem().create(path, true, BUFFER);
  }

  /** {@link #create}, for UTF-8 text. */
  public Writer createText() throws IOException {
    return new BufferedWriter(new OutputStreamWriter(create(), StandardCharsets.UTF_8));
  }

  /** Removes the file, or the folder and all in it, if it exists. */
  public void delete() throws IOException {
    if (!fileSystem().delete(path, true) && exists()) {
      throw new IOException("cannot remove " + label);
    }
  }

  /** Moves this file to a place on the same file system where no file is. */
  public void moveTo(Location target) throws IOException {
    fileSystem().mkdirs(target.path.getParent());
    if (!fileSystem().rename(path, target.path)) {
      throw new IOException("cannot move " + label + " to " + target.label);
    }
  }

  /** The files that this file, folder or glob stands for. */
  public List<Entry> files() throws IOException {
    return Listing.of(this).files();
  }

  /** The refusal for a failure to read or write here. */
  public BadInputException refusal(IOException cause) {
    try {
      if (cause instanceof FileNotFoundException && !exists()) {
        return new BadInputException(label + ": no such file", cause);
      }
    } catch (IOException e) {
      cause.addSuppressed(e);
    }
    return new BadInputException(label + ": " + complaint(cause), cause);
  }

  private String complaint(IOException cause) {
    if (cause instanceof ChecksumException) {
      String remedy =
          "; if it was changed on purpose, remove " + LocalFiles.checksumsOf(path).getName();
      return "it does not match its checksum, so it is damaged" + (isLocal() ? remedy : "");
    }
    return cause instanceof EOFException
        ? "it ends too soon, so it may be cut short"
        : String.valueOf(cause.getMessage());
  }

  @Override
  public String toString() {
    return label;
  }
}
