package trowel.internal.discretization;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import trowel.internal.algebra.DofRoles;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.algebra.NearNullSpace;
import trowel.internal.comm.ExactSums;
import trowel.internal.fem.assembly.BoundaryTerms;
import trowel.internal.fem.assembly.DiffusionAssembler;
import trowel.internal.linalg.sparse.SymmetricMatrix;
import trowel.internal.partition.Partition;
import trowel.internal.partition.Subdomain;
import trowel.internal.problem.AbsoluteValue;
import trowel.internal.problem.Material;

/**
 * The second step of a discretization: the matrices of the subdomains, and the mortar rows between
 * them. It can be reused with any load.
 *
 * @param system what the solvers factorize
 * @param cells the true matrix of each of this rank's subdomains, without its Robin terms
 * @param shift how the system differs from the true matrices
 * @param pureNeumann present if the solution is determined only up to a constant
 * @param totals the measure of each of those subdomains, and the integral of each basis function
 * @param measure the area or volume of the whole model
 */
public record DiscreteOperator(
    MortarSystem system,
    List<CellMatrix> cells,
    DefiniteShift shift,
    Optional<PureNeumann> pureNeumann,
    List<DiffusionAssembler.Totals> totals,
    double measure) {
  /** Assembles the operator alone. Collective. */
  public static DiscreteOperator of(
      DiscreteGeometry geometry, List<DiscreteGeometry.LocalData> data) {
    return of(geometry, data, volumes(geometry, data), true);
  }

  static List<DiffusionAssembler.Volume> volumes(
      DiscreteGeometry geometry, List<DiscreteGeometry.LocalData> data) {
    Partition partition = geometry.partition();
    DiffusionAssembler assembler = new DiffusionAssembler(partition.dimension());
    List<DiffusionAssembler.Volume> volumes = new ArrayList<>();
    for (Subdomain subdomain : partition.subdomains()) {
      boolean isBox = subdomain.piece().lattice().isPresent();
      int i = volumes.size();
      volumes.add(
          geometry
              .coupling()
              .jumps(i)
              .extend(assembler.assemble(subdomain.space(), data.get(i).materials(), isBox)));
    }
    return volumes;
  }

  /**
   * Collective.
   *
   * @param mayShift whether the solve will make up for a system that differs from the true one
   */
  static DiscreteOperator of(
      DiscreteGeometry geometry,
      List<DiscreteGeometry.LocalData> data,
      List<DiffusionAssembler.Volume> volumes,
      boolean mayShift) {
    Partition partition = geometry.partition();
    DiffusionAssembler assembler = new DiffusionAssembler(partition.dimension());
    List<CellMatrix> cells = new ArrayList<>();
    for (Subdomain subdomain : partition.subdomains()) {
      int i = cells.size();
      cells.add(
          CellMatrix.of(assembler, subdomain.space(), data.get(i).materials(), volumes.get(i)));
    }
    DefiniteShift shift = DefiniteShift.of(geometry, data, volumes, cells, mayShift);
    List<LocalSystem> locals = new ArrayList<>();
    for (Subdomain subdomain : partition.subdomains()) {
      int i = locals.size();
      SymmetricMatrix matrix = volumes.get(i).matrix();
      BoundaryTerms terms = data.get(i).boundary();
      if (shift.ofReaction() && volumes.get(i).reactsNegatively()) {
        List<Material> positive =
            data.get(i).materials().stream()
                .map(m -> m.with(new AbsoluteValue(m.reaction()), m.source()))
                .toList();
        matrix =
            geometry
                .coupling()
                .jumps(i)
                .extend(assembler.assemble(subdomain.space(), positive, false))
                .matrix();
      } else if (terms.hasRobin()) {
        matrix = new SymmetricMatrix(matrix.pattern(), matrix.values().clone());
      }
      terms.addTo(matrix);
      shift.raiseDiagonal(matrix);
      locals.add(
          local(
              subdomain,
              matrix,
              terms.hasRobin() || volumes.get(i).reacts(),
              geometry.roles().get(i),
              geometry.coupling().jumps(i)));
    }
    List<DiffusionAssembler.Totals> totals =
        volumes.stream().map(DiffusionAssembler.Volume::totals).toList();
    ExactSums sum = new ExactSums(1);
    totals.forEach(own -> sum.add(0, own.measure()));
    Optional<PureNeumann> pureNeumann = Optional.empty();
    if (geometry.purpose() == DiscreteGeometry.Purpose.PRECONDITIONER) {
      PureNeumann.regularize(partition, locals, geometry.coupling());
    } else {
      pureNeumann =
          PureNeumann.of(
              partition,
              locals,
              totals.stream().map(DiffusionAssembler.Totals::integrals).toList(),
              geometry.coupling());
    }
    var system =
        new MortarSystem(
            partition.comm(),
            partition.placement(),
            locals,
            geometry.coupling().rows(),
            NearNullSpace.constantsOf(locals));
    return new DiscreteOperator(
        system, cells, shift, pureNeumann, totals, sum.totals(partition.comm())[0]);
  }

  private static LocalSystem local(
      Subdomain subdomain,
      SymmetricMatrix matrix,
      boolean hasSink,
      DofRoles roles,
      JumpUnknowns jumps) {
    double[] positions =
        jumps.extendPositions(subdomain.space().positions(subdomain.mesh().coordinates()));
    return new LocalSystem(
        subdomain.id(),
        subdomain.name(),
        matrix,
        roles,
        roles.fixed().length > 0 || hasSink,
        positions,
        subdomain
            .piece()
            .lattice()
            .map(subdomain.space()::positions)
            .map(jumps::extendPositions)
            .orElse(positions));
  }
}
