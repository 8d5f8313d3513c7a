package trowel.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.Mail;
import trowel.internal.decomposition.Discretization;
import trowel.internal.decomposition.Partition;
import trowel.internal.decomposition.Subdomain;
import trowel.internal.decomposition.Warnings;
import trowel.internal.krylov.Convergence;
import trowel.internal.problem.Part;
import trowel.internal.substructuring.Solver;
import trowel.internal.util.Bounds;
import trowel.internal.util.Decoder;
import trowel.internal.util.InputException;

/** Runs a case. Every rank calls the same method with the same case. */
public final class Simulation {
  private static final Logger LOG = LoggerFactory.getLogger(Simulation.class);

  private final Case input;
  private final Communicator comm;
  private final Warnings warnings;
  private final Discretization problem;
  private final Probes probes;

  private Simulation(Case input, Communicator comm, Stopwatch watch) {
    this.input = input;
    this.comm = comm;
    warnings = new Warnings(comm);
    enter(watch, Phase.MESH, "meshing and finding the interfaces");
    Partition partition =
        new Partition(
            input.parts(),
            input.refine(),
            input.element(),
            input.physics(),
            input.solver().cutting(),
            comm);
    probes = new Probes(partition, input.probes(), input.origins().apply("output.probes"));
    problem =
        Discretization.of(
            partition,
            input.mortar(),
            input.refine(),
            input.origins(),
            warnings,
            () ->
                enter(
                    watch,
                    Phase.ASSEMBLE,
                    "assembling " + partition.placement().count() + " subdomains"));
  }

  /** Does all that comes before the solver, and so finds nearly every error in the input. */
  public static Outline outline(Case input, Communicator comm) {
    return new Simulation(input, comm, new Stopwatch(comm)).outline();
  }

  /** Leaves the watch in the last phase. */
  public static Solution solve(Case input, Communicator comm, Stopwatch watch) {
    return new Simulation(input, comm, watch).solve(watch);
  }

  private Solution solve(Stopwatch watch) {
    enter(watch, Phase.SETUP, "factorizing " + problem.unknowns() + " unknowns");
    Solver solver = Solver.of(problem.system(), input.solver(), input.origins());
    enter(watch, Phase.SOLVE, "solving");
    Solver.Solved solved = solver.solve();
    enter(watch, Phase.OUTPUT, "working out the results");
    List<double[]> values = solved.values();
    Balance balance = Balance.of(problem, solver.projection(), values);
    problem.pureNeumann().ifPresent(free -> free.subtractMean(values));
    double[] range = range(values);
    if (!Double.isFinite(balance.energy())) {
      throw new InputException(
          "the solution is beyond the range of floating-point numbers; choose other units");
    }
    boolean hasExact = problem.partition().materials(0).get(0).exact() != null;
    Convergence convergence = solved.convergence();
    Result result =
        new Result(
            outline(),
            solver.coarseSize(),
            convergence.stop(),
            convergence.iterations(),
            convergence.residuals(),
            convergence.spectrum(),
            balance.energy(),
            range[0],
            range[1],
            probes.read(values),
            balance.outflow(),
            hasExact ? new ErrorNorms(problem).of(values, balance.forces()) : null,
            warnings.list());
    List<Solution.Local> field = new ArrayList<>();
    for (Subdomain subdomain : problem.partition().subdomains()) {
      field.add(
          new Solution.Local(
              subdomain.id(), subdomain.part(), subdomain.space(), values.get(field.size())));
    }
    return new Solution(result, field);
  }

  private Outline outline() {
    Partition partition = problem.partition();
    List<Part> all = partition.parts();
    List<Outline.PartLine> parts =
        IntStream.range(0, all.size())
            .mapToObj(
                p ->
                    new Outline.PartLine(
                        all.get(p), partition.cellsOf(p), partition.subdomainsOf(p).length))
            .toList();
    List<Outline.InterfaceLine> interfaces =
        problem.coupling().all().stream()
            .map(
                i ->
                    new Outline.InterfaceLine(
                        all.get(i.nonmortar()).name(),
                        all.get(i.mortar()).name(),
                        i.measure(),
                        i.multipliers()))
            .toList();
    return new Outline(
        partition.dimension(),
        parts,
        interfaces,
        partition.placement().count(),
        partition.subdomainCells(),
        parts.stream().mapToLong(Outline.PartLine::cells).sum(),
        problem.measure(),
        problem.unknowns(),
        interfaces.stream().mapToLong(Outline.InterfaceLine::multipliers).sum(),
        interfaces.stream().mapToDouble(Outline.InterfaceLine::measure).sum(),
        problem.boundaryMeasure());
  }

  /** The least and the greatest value on any rank. */
  private double[] range(List<double[]> values) {
    List<double[]> mine =
        values.stream().map(u -> Bounds.ofPoints(1, u)).reduce(Bounds::union).stream().toList();
    return new Mail<double[]>(comm, (range, out) -> out.putDoubles(range), Decoder::getDoubles)
        .toAll(mine).stream().reduce(Bounds::union).orElseThrow();
  }

  private void enter(Stopwatch watch, Phase phase, String progress) {
    watch.enter(phase);
    if (comm.rank() == 0) {
      LOG.info(progress);
    }
  }
}
