package trowel.internal.report;

import static trowel.internal.report.Lines.grouped;
import static trowel.internal.report.Lines.number;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import trowel.internal.casefile.Value;
import trowel.internal.simulation.Outline;
import trowel.internal.simulation.Result;

/** The tables of report.html, each with its headings first. */
final class Tables {
  private static final int MOST_ROWS = 12;

  private Tables() {}

  static List<List<String>> parts(Outline outline) {
    return firstOf(
        outline.parts(),
        List.of("part", "cells", "subdomains"),
        line -> List.of(line.part().name(), grouped(line.cells()), grouped(line.subdomains())));
  }

  static List<List<String>> interfaces(Outline outline) {
    return firstOf(
        outline.interfaces(),
        List.of("nonmortar", "mortar", outline.dimension() == 2 ? "length" : "area", "multipliers"),
        line ->
            List.of(
                line.nonmortar(),
                line.mortar(),
                number(line.measure()),
                grouped(line.multipliers())));
  }

  /** Without the columns that no level has. */
  static List<List<String>> levels(List<Result.Level> levels) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        List.of(
            "level",
            "unknowns",
            "subdomains",
            "iterations",
            "energy",
            "estimate",
            "error",
            "effectivity"));
    for (Result.Level level : levels) {
      lines.add(
          List.of(
              grouped(lines.size() - 1),
              grouped(level.unknowns()),
              grouped(level.subdomains()),
              level.energy().isPresent() ? grouped(level.iterations()) : "",
              cell(level.energy(), 6),
              cell(level.estimate(), 3),
              level.error() == null ? "" : number(level.error().energy(), 3),
              cell(level.effectivity(), 3)));
    }
    int[] used =
        IntStream.range(0, lines.get(0).size())
            .filter(column -> lines.stream().skip(1).anyMatch(line -> !line.get(column).isEmpty()))
            .toArray();
    return lines.stream().map(line -> IntStream.of(used).mapToObj(line::get).toList()).toList();
  }

  static List<List<String>> phases(Run run) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        List.of("phase", "seconds a rank", "of those, waiting", "messages a rank", "bytes a rank"));
    run.costs()
        .forEach(
            (phase, cost) ->
                lines.add(
                    List.of(
                        Value.word(phase),
                        number(cost.seconds().mean(), 3),
                        number(cost.waiting().mean(), 2),
                        grouped(Math.round(cost.messages().mean())),
                        grouped(Math.round(cost.bytes().mean())))));
    return lines;
  }

  private static <T> List<List<String>> firstOf(
      List<T> items, List<String> headings, Function<T, List<String>> row) {
    List<List<String>> lines = new ArrayList<>(List.of(headings));
    items.subList(0, Math.min(items.size(), MOST_ROWS)).forEach(item -> lines.add(row.apply(item)));
    if (items.size() > MOST_ROWS) {
      lines.add(List.of("and " + grouped(items.size() - MOST_ROWS) + " more"));
    }
    return lines;
  }

  private static String cell(OptionalDouble value, int digits) {
    return value.isPresent() ? number(value.getAsDouble(), digits) : "";
  }
}
