package io.fejer.mps;

/**
 * Finds the comment that a dollar sign begins. A name may begin with one too, so a word counts as a
 * name wherever the line needs a new one, and wherever it is one that the file has given.
 */
final class MpsComments {
  private final MpsModel model;

  MpsComments(MpsModel model) {
    this.model = model;
  }

  /** The field at which a line's comment begins, or else the number of its fields. */
  int startIn(MpsLine line, String section) {
    for (int field = 0; field < line.size(); field++) {
      if (line.get(field).startsWith("$") && !isName(line, field, section)) {
        return field;
      }
    }
    return line.size();
  }

  private boolean isName(MpsLine line, int field, String section) {
    if (isKnown(line.get(field)) || (field == 1 && line.keyword(0).equals("OBJNAME"))) {
      return true;
    }
    boolean alone = line.get(field).equals("$");
    return switch (section) {
      case "OBJNAME" -> field == 0 && !alone;
      case "ROWS", "LAZYCONS" -> field == 1 && line.get(0).length() == 1;
      case "COLUMNS", "RHS", "RANGES" ->
          field == 0 && line.size() > 2 && (isKnown(line.get(1)) || !alone);
      case "BOUNDS" ->
          (field == 1 && line.get(0).length() == 2)
              || (field == 2 && !alone && !isKnown(line.get(1)));
      case "QUADOBJ", "QMATRIX", "QSECTION" -> field < 2 && line.size() > 2 && line.isNumber(2);
      default -> false;
    };
  }

  /** A card of the fixed format without its comment, which may begin after the second field. */
  String cutFrom(String card) {
    for (int at = card.indexOf('$', MpsLine.NAMES_END); at >= 0; at = card.indexOf('$', at + 1)) {
      if (card.charAt(at - 1) == ' ' && !MpsLine.isInName(card, at, this::isKnown)) {
        return card.substring(0, at);
      }
    }
    return card;
  }

  private boolean isKnown(String name) {
    return model.rows.containsKey(name) || model.columns.containsKey(name);
  }
}
