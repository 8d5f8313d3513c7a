package trowel;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import trowel.internal.mortar.settings.InterfaceRule;

/**
 * Says how two parts meet, where the geometry alone does not. It is the {@code [[interface]]} of a
 * case file. A problem whose entry matches no contact is refused.
 */
public final class Interface {
  private final String first;
  private final String second;
  private final boolean joined;
  private final OptionalDouble gap;
  private final @Nullable Field conductance;

  private Interface(
      String first,
      String second,
      boolean joined,
      OptionalDouble gap,
      @Nullable Field conductance) {
    this.conductance = conductance;
    this.first = first;
    this.second = second;
    this.joined = joined;
    this.gap = gap;
  }

  /**
   * Joins two parts or physical groups of cells where they touch. Giving one name twice joins a
   * part to itself.
   */
  public static Interface between(String first, String second) {
    return new Interface(first, second, true, OptionalDouble.empty(), null);
  }

  /** Joins them across any gap or overlap up to this length, in the model's units. */
  public Interface withGap(double length) {
    if (!(length >= 0 && Double.isFinite(length))) {
      throw new ProblemException(this + ": the gap must be finite and not negative, not " + length);
    }
    return new Interface(first, second, true, OptionalDouble.of(length), conductance);
  }

  /**
   * Joins them by a contact conductance instead of a perfect bond: the flux is this value times the
   * jump of u.
   */
  public Interface withConductance(double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new ProblemException(
          this + ": the conductance must be finite and positive, not " + value);
    }
    return withConductance(Field.of(value));
  }

  /** Likewise, with a positive function of the position. */
  public Interface withConductance(Field value) {
    return new Interface(first, second, true, gap, requireNonNull(value, "conductance"));
  }

  /** Keeps them apart instead. */
  public Interface apart() {
    return new Interface(first, second, false, OptionalDouble.empty(), null);
  }

  InterfaceRule rule() {
    Lambda field = conductance == null ? null : new Lambda(this + ".withConductance", conductance);
    return new InterfaceRule(
        toString(),
        List.of(first, second),
        null,
        joined,
        gap,
        field == null ? null : extent -> field);
  }

  @Override
  public String toString() {
    return "Interface.between(\"" + first + "\", \"" + second + "\")";
  }
}
