package trowel.internal.expression;

import java.util.List;
import java.util.Locale;

/** A name whose value is not known when an expression is parsed. */
public enum Variable {
  X,
  Y,
  Z,
  NX,
  NY,
  NZ,
  I,
  J,
  K,
  DIFFUSION,
  EXACT,
  EXACT_FLUX,
  T,
  U;

  public static final List<Variable> POSITION = List.of(X, Y, Z);
  public static final List<Variable> NORMAL = List.of(NX, NY, NZ);
  public static final List<Variable> INDICES = List.of(I, J, K);

  /** The time and the solution. A parameter may have one of these names, and then hides it. */
  public static final List<Variable> STATE = List.of(T, U);

  /** The name as users write it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Letter case is ignored except for the indices, t and u: a K is more likely an undefined
   * parameter, and a T the temperature.
   */
  boolean isCalled(String name) {
    return (INDICES.contains(this) || STATE.contains(this))
        ? word().equals(name)
        : word().equalsIgnoreCase(name);
  }

  /** Says where the variable may be used, as the end of a message. */
  String scope() {
    return switch (this) {
      case X, Y, Z -> "the equation, regions, boundaries and interfaces";
      case NX, NY, NZ -> "boundaries and interfaces";
      case I, J, K -> "grid.cells, the equation, regions and boundaries";
      case DIFFUSION -> "exact, source and boundaries";
      case EXACT, EXACT_FLUX -> "boundaries";
      case T -> "coefficients, sources, powers and boundary values";
      case U -> "coefficients, sources, and boundary values other than dirichlet and power";
    };
  }

  @SuppressWarnings("EnumOrdinal") // terms keep their variables as bits
  int bit() {
    return 1 << ordinal();
  }
}
