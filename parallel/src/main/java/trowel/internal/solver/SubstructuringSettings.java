package trowel.internal.solver;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import trowel.internal.dd.primal.PrimalKind;

/**
 * The settings of a method that iterates on the traces.
 *
 * @param primal the kinds of primal constraints; empty for the automatic choice
 * @param levels the most levels of BDDC, counting the subdomains and the gathered coarse problem;
 *     empty for as many as its size needs
 */
public record SubstructuringSettings(
    SolverSettings.Method method,
    Optional<Set<PrimalKind>> primal,
    PublishedVariant variant,
    ConditionTarget condition,
    OptionalInt levels)
    implements MethodSettings {
  /**
   * With adaptive constraints where they are needed, unless the user has chosen the constraints or
   * a paper's preconditioner.
   */
  public SubstructuringSettings(
      SolverSettings.Method method, Optional<Set<PrimalKind>> primal, PublishedVariant variant) {
    this(
        method,
        primal,
        variant,
        primal.isEmpty() && ConditionTarget.suits(method, variant)
            ? ConditionTarget.AUTO
            : ConditionTarget.NONE,
        method == SolverSettings.Method.BDDC && variant.isUsual()
            ? OptionalInt.empty()
            : OptionalInt.of(2));
  }

  public SubstructuringSettings withCondition(ConditionTarget other) {
    return new SubstructuringSettings(method, primal, variant, other, levels);
  }

  public SubstructuringSettings withLevels(int count) {
    return new SubstructuringSettings(method, primal, variant, condition, OptionalInt.of(count));
  }

  /** Whether a method has primal constraints to choose. */
  public static boolean hasPrimal(
      SolverSettings.Method method, PublishedVariant.Preconditioner preconditioner) {
    return switch (method) {
      case BDDC, FETI_DP -> true;
      case SCHUR ->
          preconditioner != PublishedVariant.Preconditioner.HIERARCHICAL
              && preconditioner != PublishedVariant.Preconditioner.NONE;
      default -> false;
    };
  }
}
