package trowel.internal.problem;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/**
 * Data that may be given as totals, and that may depend on the time t and on the solution u. In its
 * own materials a fixed function stands for u, which is good enough to cut the parts and to choose
 * the nonmortar sides.
 */
public interface HeatPhysics extends Physics {
  /** The kinds of data, each of which is assembled by itself. */
  enum Datum {
    /** The diffusion and the reaction. */
    COEFFICIENTS,
    CAPACITY,
    /** Sources in cells and at points. */
    SOURCE,
    FIXED_VALUES,
    /** The coefficients of Robin boundaries. */
    TRANSFER,
    /** All other data of natural boundaries. */
    INFLOW
  }

  /** The key of the whole model among the regions. */
  String EVERYWHERE = "";

  /** The volumes of the {@link #poweredRegions}, and the area of each boundary entry. */
  record Measures(Map<String, Double> regions, List<Double> entries) {}

  /** The coefficient of du/dt, and the first value of u, in one zone. */
  record Storage(ScalarField capacity, ScalarField initial) {}

  /** Heat that enters at one point. */
  record PointSource(String origin, double[] at, double power) {}

  /**
   * A number above which a quantity deserves a warning, which is made from the quantity's greatest
   * value.
   */
  record Limit(double bound, DoubleFunction<String> warning) {}

  /**
   * The quantity of one of the {@link #limits}, in the cells of a zone if the entry is -1, and else
   * on that boundary entry. It may read u.
   */
  record Reading(int limit, int entry, ScalarField quantity) {}

  @Override
  HeatPhysics atScale(double extent);

  /** Whether it must be {@link #measured}. Until then, powers count as 0. */
  boolean needsMeasures();

  /** The names of the regions that are given a total power. */
  List<String> poweredRegions();

  HeatPhysics measured(Measures measures);

  /** Returns the data at a time. At first that is 0. */
  HeatPhysics at(double time);

  /**
   * Returns a value that is equal for two times, or for two variants of a problem, only if these
   * data are.
   */
  Object version(Datum datum);

  Storage storage(int dimension, PartInfo part, int zone);

  default boolean readsSolution(Datum datum) {
    return false;
  }

  /** Returns the same data with materials and capacities that read u from their points. */
  default HeatPhysics readingSolution() {
    return this;
  }

  /** Whether x is the radius of a body of revolution. All data are then weighted by 2 pi x. */
  default boolean isAxisymmetric() {
    return false;
  }

  default List<PointSource> pointSources() {
    return List.of();
  }

  default List<Limit> limits() {
    return List.of();
  }

  default List<Reading> readings(int dimension, PartInfo part, int zone) {
    return List.of();
  }
}
