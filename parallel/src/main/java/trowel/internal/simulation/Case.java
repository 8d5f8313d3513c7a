package trowel.internal.simulation;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import trowel.internal.adapt.AdaptSettings;
import trowel.internal.comm.Communicator;
import trowel.internal.decomposition.FirstCut;
import trowel.internal.decomposition.Partition;
import trowel.internal.element.Element;
import trowel.internal.mortar.MortarSettings;
import trowel.internal.problem.PartSource;
import trowel.internal.problem.Physics;
import trowel.internal.solver.SolverSettings;

/**
 * Everything that defines a run. Immutable, and ranks may share it.
 *
 * @param refine the number of uniform refinements
 * @param partElements those of the parts that have their own, by the names of their sources
 * @param adapt null to solve on the given mesh
 * @param origins where the user wrote a key, by its dotted name: {@code case.toml:7: mesh.refine}
 */
public record Case(
    Driver driver,
    List<PartSource> parts,
    int refine,
    Element element,
    Map<String, Element> partElements,
    Physics physics,
    MortarSettings mortar,
    SolverSettings solver,
    @Nullable AdaptSettings adapt,
    List<double[]> probes,
    UnaryOperator<String> origins) {
  /** The first partition, which leaves some of the uniform refinements for later. Collective. */
  public Partition cut(int later, Communicator comm) {
    return FirstCut.of(parts, refine - later, later, element, partElements, physics, solver, comm);
  }
}
