package io.fejer.model;

import java.io.Serializable;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A categorical column. Each of its levels but the reference is a variable, {@code column=level}.
 */
public final class Category implements Serializable {
  /** No level, or no variable. */
  public static final int NONE = -1;

  /** A comma before exactly three digits may separate thousands, so such a level is text. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+]?(\\d{1,40}+(\\.\\d{0,40}+|,(?!\\d{3}$)\\d{1,40}+)?|\\.\\d{1,40}+)([eE][-+]?\\d{1,3})?");

  private record Index(Map<String, Integer> byText, Map<BigDecimal, Integer> byNumber) {}

  private final String column;
  private final List<String> levels;
  private final int reference;
  private transient volatile @Nullable Index index;

  /**
   * Takes distinct levels, each {@linkplain #tidy tidy}.
   *
   * @param reference the position of the level whose coefficient is 0, or {@link #NONE}
   */
  public Category(String column, List<String> levels, int reference) {
    this.column = column;
    this.levels = PackedNames.of(levels);
    this.reference = reference;
  }

  /**
   * The level that a cell holds, whatever spaces or NULs pad it and however its accents are coded.
   */
  public static String tidy(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFC).replace('\u00a0', ' ').strip().trim();
  }

  /**
   * The number that a level spells, with false and true as 0 and 1, or null if it is other text.
   */
  public static @Nullable BigDecimal number(String level) {
    if (NUMBER.matcher(level).matches()) {
      return new BigDecimal(level.replace(',', '.')).stripTrailingZeros();
    }
    return level.equalsIgnoreCase("true")
        ? BigDecimal.ONE
        : level.equalsIgnoreCase("false") ? BigDecimal.ZERO : null;
  }

  /** Levels in the order of their numbers if all are numbers, and otherwise of their characters. */
  public static List<String> sorted(Collection<String> levels) {
    record Numbered(BigDecimal number, String level) {}
    List<Numbered> numbered = new ArrayList<>();
    for (String level : levels) {
      BigDecimal number = number(level);
      if (number == null) {
        return levels.stream().sorted().toList();
      }
      numbered.add(new Numbered(number, level));
    }
    numbered.sort(Comparator.comparing(Numbered::number).thenComparing(Numbered::level));
    return numbered.stream().map(Numbered::level).toList();
  }

  public String column() {
    return column;
  }

  public List<String> levels() {
    return levels;
  }

  /** The position of the reference among the levels, or {@link #NONE}. */
  public int reference() {
    return reference;
  }

  /** The number of its variables. */
  public int width() {
    return levels.size() - (reference == NONE ? 0 : 1);
  }

  /** The position of a level's variable among this column's, or {@link #NONE} for the reference. */
  public int variable(int level) {
    return level == reference ? NONE : reference == NONE || level < reference ? level : level - 1;
  }

  public String name(int level) {
    return column + "=" + levels.get(level);
  }

  /**
   * The position of a cell's level, or {@link #NONE}. Where the levels are distinct numbers, any
   * spelling of one finds it, since one program writes 2 where another writes 2.0.
   */
  public int find(String cell) {
    Index known = index();
    Integer level = known.byText.get(cell);
    if (level != null) {
      return level;
    }
    String text = tidy(cell);
    BigDecimal number = known.byNumber.isEmpty() ? null : number(text);
    return number == null
        ? known.byText.getOrDefault(text, NONE)
        : known.byNumber.getOrDefault(number, NONE);
  }

  private Index index() {
    Index known = index;
    return known == null ? buildIndex() : known;
  }

  private synchronized Index buildIndex() {
    Index known = index;
    if (known == null) {
      Map<String, Integer> byText = new HashMap<>();
      Map<BigDecimal, Integer> byNumber = new HashMap<>();
      for (String level : levels) {
        BigDecimal number = byNumber.size() == byText.size() ? number(level) : null;
        if (number != null) {
          byNumber.put(number, byText.size());
        }
        byText.put(level, byText.size());
      }
      known = new Index(byText, byNumber.size() == levels.size() ? byNumber : Map.of());
      index = known;
    }
    return known;
  }
}
