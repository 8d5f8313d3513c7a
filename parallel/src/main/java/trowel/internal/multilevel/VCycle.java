package trowel.internal.multilevel;

import java.util.ArrayList;
import java.util.List;
import trowel.internal.algebra.Transfer;
import trowel.internal.krylov.Vectors;
import trowel.internal.substructuring.Substructuring;

/**
 * A symmetric V-cycle. The spaces are not nested, so it is a preconditioner but need be no
 * contraction. Its coarsest solve is rough, which leaves it a little short of linear.
 */
final class VCycle implements Level.Mapping {
  private static final double COARSE_TOLERANCE = 0.2;

  /** The mortar condition adds energy to a prolonged function, so its full length overshoots. */
  private static final double COARSE_WEIGHT = 0.8;

  /** What a level but the coarsest needs, with the load and the correction of the one below. */
  private record Stage(Sweeps sweeps, double[][] work, double[][] load, double[][] correction) {}

  private final List<Level> levels;
  private final List<Transfer> transfers;
  private final Substructuring coarsest;
  private final List<Stage> stages = new ArrayList<>();

  /** Collective. */
  VCycle(List<Level> levels, List<Transfer> transfers, Substructuring coarsest) {
    this.levels = levels;
    this.transfers = transfers;
    this.coarsest = coarsest;
    for (int l = 1; l < levels.size(); l++) {
      Level below = levels.get(l - 1);
      stages.add(
          new Stage(
              new Sweeps(levels.get(l)), levels.get(l).vector(), below.vector(), below.vector()));
    }
  }

  @Override
  public void apply(double[][] r, double[][] z) {
    cycle(stages.size(), r, z);
  }

  private void cycle(int l, double[][] r, double[][] z) {
    if (l == 0) {
      coarsest.solve(r, z, COARSE_TOLERANCE);
      for (double[] own : z) {
        Vectors.combine(0, own, COARSE_WEIGHT, own);
      }
      return;
    }
    Level level = levels.get(l);
    Stage stage = stages.get(l - 1);
    level.copy(r, stage.work);
    stage.sweeps.forward(stage.work, z);
    level.condense(stage.work);
    Level.clear(stage.load);
    transfers.get(l - 1).restrict(stage.work, stage.load);
    if (l > 1) { // the coarsest solver does it for itself
      levels.get(l - 1).condense(stage.load);
    }

    cycle(l - 1, stage.load, stage.correction);

    transfers.get(l - 1).prolong(stage.correction, stage.work);
    level.constrain(stage.work);
    Level.add(stage.work, z);
    stage.sweeps.backward(r, z);
  }
}
