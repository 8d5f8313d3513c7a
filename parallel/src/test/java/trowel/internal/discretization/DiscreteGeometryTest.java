package trowel.internal.discretization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static trowel.internal.partition.BoxModels.constant;
import static trowel.internal.partition.BoxModels.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import trowel.internal.algebra.DofRoles;
import trowel.internal.algebra.SharedDof;
import trowel.internal.fem.space.FiniteElement;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.partition.BoxModels;
import trowel.internal.partition.BoxModels.Equation;
import trowel.internal.problem.Condition;

class DiscreteGeometryTest {
  private static final Equation INSULATED = Equation.insulated(constant(0));

  /** Equal for points that differ by rounding only. */
  private static List<Long> rounded(double[] x) {
    return DoubleStream.of(x).mapToObj(c -> Math.round(1e6 * c)).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "QUAD, LINEAR, 1, 6, 49",
    "TRIANGLE, QUADRATIC, 3, 12, 169",
    "QUAD, ROTATED_Q1, 3, 6, 84",
    "TET, LINEAR, 3, 200, 343",
    "HEX, QUADRATIC, 1, 30, 2197"
  })
  void copiesAreTheUnknownsAtOnePointAndListEachOther(
      Shape shape, FiniteElement element, int ranks, int limit, int unknowns) {
    var problem = GatheredProblem.of(new BoxModels(shape, element, 6), INSULATED, limit, ranks);
    Map<List<Long>, List<Long>> atPoint = new HashMap<>();
    Map<Long, List<Long>> listed = new HashMap<>();
    for (int s = 0; s < problem.locals().size(); s++) {
      for (int dof = 0; dof < problem.system(s).size(); dof++) {
        long address = DofAddress.of(s, dof);
        atPoint
            .computeIfAbsent(rounded(problem.position(address)), x -> new ArrayList<>())
            .add(address);
      }
      for (SharedDof shared : problem.system(s).shared()) {
        listed.put(DofAddress.of(s, shared.dof()), LongStream.of(shared.copies()).boxed().toList());
      }
    }
    Map<Long, List<Long>> expected = new HashMap<>();
    atPoint.values().stream()
        .filter(copies -> copies.size() > 1)
        .forEach(copies -> copies.forEach(copy -> expected.put(copy, copies)));
    assertThat(listed).isNotEmpty().isEqualTo(expected);
    assertThat(problem.unknowns()).isEqualTo(unknowns);
  }

  /** Two entries meet at the cut y = 1/2, where only the subdomain below sees the first. */
  @ParameterizedTest
  @CsvSource({"QUAD, 1, 9", "QUAD, 3, 9", "HEX, 3, 27"})
  void allCopiesTakeTheValueOfTheFirstDirichletEntry(Shape shape, int ranks, int limit) {
    var entries =
        List.of(
            BoxModels.where(
                piecewise(x -> x[0] < 1e-9 && x[1] < 0.5 ? 1 : 0),
                new Condition.Dirichlet(constant(7))),
            BoxModels.where(
                piecewise(x -> x[0] < 1e-9 ? 1 : 0), new Condition.Dirichlet(constant(2))));
    var equation = new Equation(constant(1), constant(0), constant(0), entries);
    var problem =
        GatheredProblem.of(new BoxModels(shape, FiniteElement.LINEAR, 6), equation, limit, ranks);
    assertThat(problem.locals()).hasSize(1 << shape.dimension());
    for (int s = 0; s < problem.locals().size(); s++) {
      double[] expected = problem.interpolate(s, x -> x[0] > 1e-9 ? 0 : x[1] < 0.501 ? 7 : 2);
      double[] found =
          problem.system(s).fix(problem.locals().get(s).fixedValues(), new double[expected.length]);
      assertThat(found).isEqualTo(expected);
    }
  }

  /**
   * A box of 6 cells a side is halved along each axis, so a subdomain has 4 nodes a side. In 2D it
   * has the centre and 2 edges of 3 nodes; in 3D the centre, 3 such edges, and 3 faces of 9 nodes.
   * A component is written as its nodes x its copies.
   */
  @ParameterizedTest
  @CsvSource({
    "QUAD, 1, 9, 1x4 3x2 3x2",
    "QUAD, 3, 9, 1x4 3x2 3x2",
    "HEX, 1, 27, 1x8 3x4 3x4 3x4 9x2 9x2 9x2",
    "HEX, 3, 27, 1x8 3x4 3x4 3x4 9x2 9x2 9x2"
  })
  void aHalvedBoxHasTheCornersEdgesAndFacesCountedOnPaper(
      Shape shape, int ranks, int limit, String expected) {
    var problem =
        GatheredProblem.of(new BoxModels(shape, FiniteElement.LINEAR, 6), INSULATED, limit, ranks);
    assertThat(problem.locals())
        .hasSize(1 << shape.dimension())
        .allSatisfy(local -> assertThat(components(local.system().roles())).isEqualTo(expected));
  }

  /** The interface takes the end node off an edge, and a row of 3 nodes off a face. */
  @ParameterizedTest
  @CsvSource({"QUAD, 9, 1x2 1x4 2x2 3x2", "HEX, 27, 1x4 1x8 2x4 3x2 3x2 3x4 3x4 6x2 6x2 9x2"})
  void aCutHasComponentsOfItsOwnOnAnInterface(Shape shape, int limit, String expected) {
    var problem =
        GatheredProblem.of(new BoxModels(shape, FiniteElement.LINEAR, 6, 2), INSULATED, limit, 3);
    assertThat(
            problem.locals().stream()
                .map(local -> local.system().roles())
                .filter(roles -> roles.onMortar().length > 0 && !roles.shared().isEmpty()))
        .hasSize(1 << (shape.dimension() - 1))
        .allSatisfy(roles -> assertThat(components(roles)).isEqualTo(expected));
  }

  private static String components(DofRoles roles) {
    return IntStream.range(0, roles.shared().size())
        .boxed()
        .collect(Collectors.groupingBy(k -> roles.components()[k]))
        .values()
        .stream()
        .map(members -> members.size() + "x" + roles.shared().get(members.get(0)).copies().length)
        .sorted()
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "QUAD, LINEAR, 6, 8",
    "TRIANGLE, QUADRATIC, 12, 18",
    "HEX, LINEAR, 20, 34",
    "TET, LINEAR, 120, 34"
  })
  void mortarRowsVanishOnLinearFunctionsAndDoNotDependOnTheCuts(
      Shape shape, FiniteElement element, int limit, int interiorNodes) {
    BoxModels boxes = new BoxModels(shape, element, 6, 4, 5);
    double[] c = new Random(1).doubles(4, -1, 1).toArray();
    ToDoubleFunction<double[]> linear = x -> c[0] * x[0] + c[1] * x[1] + c[2] * x[2] + c[3];
    ToDoubleFunction<double[]> wavy = x -> Math.sin(20 * linear.applyAsDouble(x));
    Map<List<Long>, Double> uncut =
        jumps(GatheredProblem.of(boxes, INSULATED, BoxModels.UNCUT, 1), wavy);
    assertThat(uncut).hasSize(interiorNodes);
    assertThat(uncut.values()).anyMatch(jump -> Math.abs(jump) > 1e-4);
    for (int ranks : new int[] {1, 3}) {
      var cut = GatheredProblem.of(boxes, INSULATED, limit, ranks);
      assertThat(cut.locals()).hasSizeGreaterThan(6);
      assertThat(jumps(cut, linear).values())
          .allSatisfy(jump -> assertThat(jump).isCloseTo(0, within(1e-13)));
      assertThat(jumps(cut, wavy))
          .containsOnlyKeys(uncut.keySet())
          .allSatisfy((row, jump) -> assertThat(jump).isCloseTo(uncut.get(row), within(1e-13)));
    }
  }

  /** Returns B u for the nodal values u of a function, by the position of each row. */
  static Map<List<Long>, Double> jumps(
      GatheredProblem problem, ToDoubleFunction<double[]> function) {
    Map<List<Long>, Double> jumps = new HashMap<>();
    for (MortarRows rows : problem.rows()) {
      double[] u =
          LongStream.of(rows.columns()).mapToObj(problem::position).mapToDouble(function).toArray();
      double[] jump = new double[rows.count()];
      rows.matrix().multiply(1, u, jump);
      for (int row = 0; row < jump.length; row++) {
        jumps.put(rounded(Arrays.copyOfRange(rows.positions(), 3 * row, 3 * row + 3)), jump[row]);
      }
    }
    return jumps;
  }
}
