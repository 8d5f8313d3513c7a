package trowel.internal.spectral;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.linalg.Dense;
import trowel.internal.linalg.SymmetricMatrix;
import trowel.internal.problem.Field;
import trowel.internal.problem.Points;

/**
 * The functions on one rectangle: its polynomials, and then any singular functions of one of its
 * corners.
 */
public final class SpectralElement {
  /** Of the rule for data, which cannot be read much nearer to a point that is not the origin. */
  private static final int LAYERS = 16;

  private final Rectangle rectangle;
  private final Stiffness stiffness;
  private final @Nullable Enrichment enrichment;

  /** The stiffness is that of the rectangle's degree. */
  public SpectralElement(Rectangle rectangle, Stiffness stiffness, @Nullable Sector sector) {
    this.rectangle = rectangle;
    this.stiffness = stiffness;
    enrichment = sector == null ? null : new Enrichment(rectangle, sector, stiffness);
  }

  public Rectangle rectangle() {
    return rectangle;
  }

  public int size() {
    return rectangle.size() + (enrichment == null ? 0 : enrichment.sector().functions().size());
  }

  public SymmetricMatrix matrix() {
    SymmetricMatrix matrix = stiffness.of(rectangle);
    return enrichment == null ? matrix : enrichment.border(matrix);
  }

  /** Two coordinates for each function, to order them by. */
  public double[] layout() {
    return enrichment == null ? stiffness.layout() : Arrays.copyOf(stiffness.layout(), 2 * size());
  }

  /** For integrals of data over the rectangle. */
  public List<Grid> quadrature() {
    if (enrichment != null) {
      return Grid.graded(rectangle, enrichment.sector().corner(), LAYERS);
    }
    Rule gauss = Rule.forDegree(rectangle.degree());
    return List.of(new Grid(rectangle, gauss, gauss));
  }

  /** The integrals of a source against each function. */
  public double[] load(Field source, Points points) {
    double[] load = new double[size()];
    for (Grid grid : quadrature()) {
      Dense f = grid.sample(source, points);
      grid.test(1, f, Derivative.VALUE, load);
      for (int m = 0; enrichment != null && rectangle.size() + m < load.length; m++) {
        Dense rest = enrichment.evaluate(m, grid, List.of(Derivative.VALUE)).get(0);
        load[rectangle.size() + m] += grid.integral(f, rest);
      }
    }
    return load;
  }

  /** Some derivatives of the function with these coefficients. */
  public List<Dense> evaluate(double[] u, Grid grid, List<Derivative> derivatives) {
    List<Dense> values = derivatives.stream().map(d -> grid.evaluate(u, d)).toList();
    for (int m = 0; enrichment != null && rectangle.size() + m < u.length; m++) {
      List<Dense> rest = enrichment.evaluate(m, grid, derivatives);
      for (int k = 0; k < values.size(); k++) {
        values.get(k).add(u[rectangle.size() + m], rest.get(k));
      }
    }
    return values;
  }

  /** Its values where some points along x and y cross. */
  public Dense values(double[] u, Rule x, Rule y) {
    return evaluate(u, new Grid(rectangle, x, y), List.of(Derivative.VALUE)).get(0);
  }
}
