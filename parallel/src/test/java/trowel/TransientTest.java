package trowel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class TransientTest {
  private static final Ranks TWO = Ranks.threads(2);
  private static final Problem SQUARES = LibraryTest.squares(Element.LINEAR, 5);

  @Test
  void powersAreTotals() {
    Boundary cold = Boundary.atX(0);
    Problem problem =
        SQUARES
            .withDirichlet(cold, Field.of(0))
            .withPower("right", 20)
            .withPower(Boundary.on("right"), 3);
    Solver solver = problem.factorize(TWO);
    assertThat(solver.solve(problem).outflow(cold)).isCloseTo(23, within(1e-9));
    assertThat(solver.solve(problem.withPower("left", 4)).outflow(cold))
        .isCloseTo(27, within(1e-9));
  }

  @Test
  void aPulseLeavesItsHeatInAnInsulatedBody() {
    Problem off = SQUARES.withCapacity(Field.of(4));
    Problem on = off.withPower("left", 800);
    Transient run = off.start(Field.of(10), TWO);
    assertThat(run.advanceTo(1).valueAt(0.5, 0.5)).isCloseTo(10, within(1e-10));
    run.advanceTo(1.01, t -> on);
    assertThat(run.advanceTo(200).valueAt(1.5, 0.5)).isCloseTo(11, within(1e-3));
    assertThatThrownBy(() -> run.advanceTo(5))
        .isInstanceOf(ProblemException.class)
        .hasMessageContaining("later");
  }

  @Test
  void dataMayFollowTheTime() {
    Transient run = SQUARES.start(Field.of(0), 1e-4, TWO);
    assertThat(run.advanceTo(2, t -> SQUARES.withSource(Field.of(Math.cos(t)))).valueAt(1, 0.5))
        .isCloseTo(Math.sin(2), within(1e-4));
  }
}
