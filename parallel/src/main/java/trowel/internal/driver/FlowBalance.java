package trowel.internal.driver;

import java.util.List;

/**
 * The solution part by part, and the flows between the parts. Without a reaction term, a part's
 * source equals its outflow plus the flows to its neighbours.
 */
public record FlowBalance(List<OfPart> parts, List<OfContact> contacts) {
  /** The balance of an equation that does not report one. */
  public static final FlowBalance NONE = new FlowBalance(List.of(), List.of());

  /**
   * The solution in one part.
   *
   * @param source integrated over the part
   * @param outflow through all its boundary entries
   */
  public record OfPart(
      String name,
      double measure,
      double minimum,
      double mean,
      double maximum,
      double source,
      double outflow) {}

  /**
   * The flow goes from the first part to the second. The jump is the mean of u on the first less u
   * on the second. Within one part they have no sign, unless its sides are periodic.
   */
  public record OfContact(ProblemSummary.ContactLine contact, double flow, double jump) {
    /** The jump in the order of {@link #downstream}. */
    public double drop() {
      return flow >= 0 ? jump : 0 - jump;
    }

    /** The contact, with its parts in the order in which the flow passes them. */
    public ProblemSummary.ContactLine downstream() {
      return flow >= 0 ? contact.labelled() : contact.labelled().reversed();
    }
  }

  public double minimum() {
    return parts.stream().mapToDouble(OfPart::minimum).min().orElseThrow();
  }

  public double maximum() {
    return parts.stream().mapToDouble(OfPart::maximum).max().orElseThrow();
  }
}
