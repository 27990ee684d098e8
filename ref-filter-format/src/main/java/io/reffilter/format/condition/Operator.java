package io.reffilter.format.condition;

/** The signs that compare by order. */
public enum Operator {
  EQUAL,
  NOT_EQUAL,
  LESS,
  AT_MOST,
  GREATER,
  AT_LEAST;

  public static Operator of(String sign) {
    return switch (sign) {
      case "=", "==" -> EQUAL;
      case "!=" -> NOT_EQUAL;
      case "<" -> LESS;
      case "<=" -> AT_MOST;
      case ">" -> GREATER;
      case ">=" -> AT_LEAST;
      default -> throw new IllegalArgumentException("no sign of an order: " + sign);
    };
  }

  /** The operator that says the same with the sides swapped. */
  public Operator mirrored() {
    return switch (this) {
      case EQUAL, NOT_EQUAL -> this;
      case LESS -> GREATER;
      case AT_MOST -> AT_LEAST;
      case GREATER -> LESS;
      case AT_LEAST -> AT_MOST;
    };
  }

  /** {@code order} is as {@code compareTo} gives it. */
  boolean holds(int order) {
    return switch (this) {
      case EQUAL -> order == 0;
      case NOT_EQUAL -> order != 0;
      case LESS -> order < 0;
      case AT_MOST -> order <= 0;
      case GREATER -> order > 0;
      case AT_LEAST -> order >= 0;
    };
  }

  boolean holdsIfAbsent() {
    return this == NOT_EQUAL;
  }

  boolean needsOrder() {
    return this != EQUAL && this != NOT_EQUAL;
  }
}
