package trowel.internal.report;

import static java.util.stream.Collectors.joining;
import static trowel.internal.casefile.Value.word;
import static trowel.internal.report.Lines.count;
import static trowel.internal.report.Lines.number;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import trowel.internal.krylov.Spectrum;
import trowel.internal.krylov.Stop;
import trowel.internal.simulation.Result;

/** The few lines that end a run. */
public final class Summary {
  private Summary() {}

  public static String of(Run run, Path folder) {
    Result result = run.result();
    Lines lines = new Lines(run.file().title());
    for (int k = 0; k < result.levels().size(); k++) {
      lines.add("level " + k, level(result.levels().get(k)));
    }
    addFacts(lines, run);
    lines.add("results", folder.toString());
    return lines.toString();
  }

  /** What the terminal and the report both say. */
  static List<Map.Entry<String, String>> facts(Run run) {
    Lines lines = new Lines("");
    addFacts(lines, run);
    return lines.entries();
  }

  private static void addFacts(Lines lines, Run run) {
    Result result = run.result();
    lines.addSizes(result.outline());
    lines.add("solver", word(run.file().input().solver().method()) + convergence(result));
    lines.add(
        "solution",
        "from "
            + number(result.minimum())
            + " to "
            + number(result.maximum())
            + ", energy "
            + number(result.energy()));
    List<double[]> points = run.file().input().probes();
    lines.addEach(
        "probe", points, i -> number(result.probes().get(i)) + " at " + point(points.get(i)));
    lines.addEach(
        "boundary", result.boundaryFlux(), i -> "outflow " + number(result.boundaryFlux().get(i)));
    result
        .particulars()
        .forEach(
            (name, value) -> {
              if (value instanceof Number figure) {
                lines.add(name.replace('_', ' '), number(figure.doubleValue()));
              }
            });
    Result.Errors error = result.error();
    if (error != null) {
      lines.add(
          "error",
          "L2 "
              + number(error.l2(), 4)
              + ", H1 "
              + number(error.h1(), 4)
              + ", energy "
              + number(error.energy(), 4));
    }
    lines.add(
        "time",
        number(run.seconds(), 3) + " s on " + count(run.ranks(), "rank") + ", with " + run.blas());
  }

  /** Why the results are not to be trusted, if they are not. */
  public static Optional<String> complaint(Result result) {
    String mend =
        switch (result.stop()) {
          case TOLERANCE, ROUNDING, ESTIMATE, SCHEDULE -> null;
          case MAX_ITERATIONS -> "raise solver.max_iterations or solver.tolerance";
          case BREAKDOWN ->
              "rounding broke the iteration down, so raise solver.tolerance or try another solver.method";
        };
    return Optional.ofNullable(mend)
        .map(
            advice ->
                "not converged after "
                    + progress(result)
                    + "; "
                    + advice
                    + ". The results are those of the last iteration");
  }

  private static String level(Result.Level level) {
    StringBuilder line = new StringBuilder(count(level.unknowns(), "unknown"));
    level
        .energy()
        .ifPresent(solved -> line.append(", ").append(count(level.iterations(), "iteration")));
    level.estimate().ifPresent(value -> line.append(", estimate ").append(number(value, 3)));
    level
        .relativeEstimate()
        .ifPresent(value -> line.append(" (").append(number(100 * value, 2)).append("%)"));
    if (level.error() != null) {
      line.append(", error ").append(number(level.error().energy(), 3));
    }
    level.effectivity().ifPresent(value -> line.append(", effectivity ").append(number(value, 3)));
    return line.toString();
  }

  private static String convergence(Result result) {
    if (!result.stop().converged()) {
      return ", NOT CONVERGED after " + progress(result);
    }
    if (result.stop() == Stop.ESTIMATE) {
      return ", "
          + count(result.iterations(), "iteration")
          + ", to an error well below the estimate";
    }
    if (result.stop() == Stop.SCHEDULE) {
      return ", " + count(result.iterations(), "step") + " on the finest mesh";
    }
    Spectrum spectrum = result.spectrum();
    return spectrum == null
        ? (result.iterations() == 0 ? "" : ", " + progress(result))
        : ", " + progress(result) + ", condition " + number(spectrum.condition(), 3);
  }

  private static String progress(Result result) {
    List<Double> residuals = result.residuals();
    String residual =
        residuals.isEmpty() ? "" : ", residual " + number(residuals.get(residuals.size() - 1), 2);
    return count(result.iterations(), "iteration") + residual;
  }

  private static String point(double[] point) {
    return Arrays.stream(point).mapToObj(Lines::number).collect(joining(", ", "(", ")"));
  }
}
