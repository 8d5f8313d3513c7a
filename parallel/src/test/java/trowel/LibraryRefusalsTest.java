package trowel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class LibraryRefusalsTest {
  private static final Ranks TWO = Ranks.threads(2);
  private static final Field ONE = Field.of(1);
  private static final Boundary LEFT = Boundary.atX(0);
  private static final Problem HELD =
      LibraryTest.squares(Element.LINEAR, 5).withDirichlet(LEFT, ONE);
  private static final double[][] SQUARE = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {2, 0}};

  private static void refused(ThrowingCallable call, String... words) {
    assertThatThrownBy(call).isInstanceOf(ProblemException.class).hasMessageContainingAll(words);
  }

  private static void refused(Problem problem, String... words) {
    refused(() -> problem.solve(TWO), words);
  }

  private static Problem mesh(double[][] points, int[]... cells) {
    return Problem.of(Part.mesh("m", points, cells)).withReaction(ONE);
  }

  @Test
  void arraysAreCheckedAsAFileIs() {
    refused(() -> mesh(SQUARE), "Part \"m\"", "points and cells");
    refused(() -> mesh(SQUARE, new int[] {0, 1, 5}), "cell 0", "corner 5", "0 to 4");
    refused(() -> mesh(SQUARE, new int[] {0, 1, 2}, new int[] {0, 1}), "cell 1 has 2 corners");
    refused(() -> mesh(new double[][] {{0, 0}, {1, 0, 0}}, new int[3]), "point 1 has 3");
    refused(() -> mesh(new double[][] {{0, Double.NaN}}, new int[3]), "point 0", "NaN");
    refused(mesh(SQUARE, new int[] {0, 1, 2}, new int[] {0, 1, 4}), "element 1", "degenerate");
    refused(mesh(SQUARE, new int[] {0, 1, 3, 2}), "element 0", "twisted");
    refused(mesh(SQUARE, new int[] {0, 1, 2}, new int[] {0, 1, 3}), "overlap");
  }

  @Test
  void partsAndSettingsAreCheckedAtOnce() {
    double[] one = {1, 1};
    refused(() -> Part.box("b", new double[2], new double[3], 4), "Part \"b\"", "coordinates");
    refused(() -> Part.box("b", one, one, 4), "exceed min");
    refused(() -> Part.box("b", new double[2], one, 4, 0), "from 1");
    refused(() -> Part.gmsh("g", Path.of("g.msh"), 0), "scale");
    Part part = Part.box("b", new double[2], one, 1);
    refused(() -> Problem.of(part, part), "earlier part");
    refused(() -> Problem.of(), "at least one");
    refused(() -> Boundary.on(), "physical group");
    refused(() -> HELD.withTolerance(Double.NaN), "tolerance");
    refused(() -> HELD.withRefinements(-1), "refinements");
    refused(() -> HELD.withGap(0), "gap");
    refused(() -> HELD.withMaxIterations(0), "iterations");
  }

  @Test
  void dataThatMakeNoSenseAreNamed() {
    refused(HELD.withSource("rihgt", ONE), "the source in \"rihgt\"", "did you mean \"right\"");
    refused(HELD.withSource((x, y, z) -> Math.sqrt(1.9 - x)), "the source", "NaN at (1.9");
    refused(HELD.withDiffusion(ONE, Field.of(2), ONE), "not positive definite");
    refused(HELD.withDiffusion(ONE, ONE), "3 entries, not 2");
    refused(HELD.withNeumann(Boundary.atX(1), ONE), "Boundary.atX(1.0)", "matches no facet");
    refused(HELD.withNeumann(Boundary.atZ(0), ONE), "no z");
    refused(HELD.withNeumann(Boundary.on("lid"), ONE), "\"lid\"", "Boundary.where");

    refused(HELD.withRefinements(20), "memory");
  }

  @Test
  void aSolutionRefusesWhatItDoesNotHave() {
    Solution u = HELD.solve(TWO);
    refused(() -> u.valueAt(3, 0), "(3, 0)", "outside");
    refused(() -> u.valueAt(Double.NaN, 0), "outside");
    refused(() -> u.valueAt(1, 0, 0), "2 coordinates");
    refused(() -> u.valuesAt("left", new double[][] {{1.5, 0.5}}), "\"left\"", "outside");
    refused(() -> u.valuesAt("lfet", new double[0][]), "did you mean \"left\"");
    refused(() -> u.outflow(Boundary.rest()), "no condition", "Boundary.atX(0.0)");
  }

  @Test
  void aSolverRefusesAnotherMatrixAndOutlivesAFailure() {
    Boundary right = Boundary.atX(2);
    Problem problem = HELD.withRobin(right, ONE, ONE);
    Solver solver = problem.factorize(TWO);
    refused(
        () -> solver.solve(problem.withDiffusion("left", Field.of(2))), "diffusion in \"left\"");
    refused(() -> solver.solve(problem.withReaction(ONE)), "the reaction");
    refused(() -> solver.solve(problem.withNeumann(LEFT, ONE)), "kind of condition", "atX(0.0)");
    refused(() -> solver.solve(problem.withRobin(right, Field.of(2), ONE)), "Robin coefficient");
    refused(() -> solver.solve(HELD), "list of boundaries");
    refused(() -> solver.solve(problem.withRefinements(1)), "refinements");
    refused(() -> solver.solve(LibraryTest.squares(Element.LINEAR, 5)), "list of parts");
    refused(() -> solver.solve(problem.withSource("lfet", ONE)), "did you mean");
    refused(() -> solver.solve(problem.withSource("right", Field.of(1 / 0.0))), "Infinity");
    assertThatThrownBy(() -> solver.solve(problem.withSource((x, y, z) -> Double.parseDouble("?"))))
        .isInstanceOf(NumberFormatException.class);
    assertThat(solver.solve(problem).valueAt(1.5, 0.5)).isCloseTo(1, within(1e-9));
  }

  @Test
  void anIterationThatFallsShortThrows() {
    // BDDC solves two parts in one step, but a third part makes it iterate.
    Problem three =
        Problem.of(
                Part.box("a", new double[] {0, 0}, new double[] {1, 1}, 5),
                Part.box("b", new double[] {1, 0}, new double[] {2, 1}, 7),
                Part.box("c", new double[] {0, 1}, new double[] {2, 2}, 9))
            .withDirichlet(LEFT, ONE);
    assertThatThrownBy(() -> three.withSource((x, y, z) -> y * y).withMaxIterations(1).solve(TWO))
        .isInstanceOfSatisfying(
            NotConvergedException.class, e -> assertThat(e.last().residual()).isBetween(1e-12, 1.0))
        .hasMessageContaining("allow more iterations");
  }
}
