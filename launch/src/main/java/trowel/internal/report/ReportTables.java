package trowel.internal.report;

import static trowel.internal.report.TerminalLines.grouped;
import static trowel.internal.report.TerminalLines.number;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import trowel.internal.casefile.Value;
import trowel.internal.driver.FlowBalance;
import trowel.internal.driver.ProblemSummary;
import trowel.internal.driver.Result;

/** The tables of report.html, each with its headings first. */
final class ReportTables {
  private static final int MAX_ROWS = 12;

  /** The limit on rows in the tables of balances, contacts and near misses. */
  private static final int MAX_BALANCE_ROWS = 50;

  static final Comparator<FlowBalance.OfPart> HIGHEST_FIRST =
      Comparator.comparingDouble(part -> -part.maximum());
  static final Comparator<FlowBalance.OfContact> GREATEST_FLOW_FIRST =
      Comparator.comparingDouble(contact -> -Math.abs(contact.flow()));

  private ReportTables() {}

  static List<List<String>> partBalances(FlowBalance balances, int dimension) {
    String measure = dimension == 2 ? "area" : "volume";
    return firstOf(
        sortedIfTooMany(balances.parts(), HIGHEST_FIRST),
        MAX_BALANCE_ROWS,
        List.of("part", measure, "minimum", "mean", "maximum", "source", "outflow"),
        part ->
            List.of(
                part.name(),
                number(part.measure()),
                number(part.minimum()),
                number(part.mean()),
                number(part.maximum()),
                number(part.source()),
                number(part.outflow())));
  }

  static List<List<String>> contactBalances(FlowBalance balances, int dimension) {
    return firstOf(
        sortedIfTooMany(balances.contacts(), GREATEST_FLOW_FIRST),
        MAX_BALANCE_ROWS,
        List.of("from", "to", "flow", "jump", dimension == 2 ? "length" : "area", "gap bridged"),
        balance -> {
          ProblemSummary.ContactLine line = balance.downstream();
          return List.of(
              line.first(),
              line.second(),
              number(Math.abs(balance.flow())),
              number(balance.drop()),
              number(line.measure()),
              number(line.gap(), 3));
        });
  }

  static List<List<String>> nearMisses(ProblemSummary summary) {
    return firstOf(
        summary.nearMisses(),
        MAX_BALANCE_ROWS,
        List.of("not joined", "and", "gap", "at"),
        miss -> List.of(miss.first(), miss.second(), number(miss.gap(), 3), miss.place()));
  }

  /** Sorts the items only if some will be left out of the table. */
  private static <T> List<T> sortedIfTooMany(List<T> items, Comparator<T> order) {
    return items.size() <= MAX_BALANCE_ROWS ? items : items.stream().sorted(order).toList();
  }

  static List<List<String>> parts(ProblemSummary summary) {
    return firstOf(
        summary.parts(),
        MAX_ROWS,
        List.of("part", "cells", "subdomains"),
        line -> List.of(line.part().name(), grouped(line.cells()), grouped(line.subdomains())));
  }

  static List<List<String>> interfaces(ProblemSummary summary) {
    return firstOf(
        summary.interfaces(),
        MAX_ROWS,
        List.of("nonmortar", "mortar", summary.dimension() == 2 ? "length" : "area", "multipliers"),
        line ->
            List.of(
                line.nonmortar(),
                line.mortar(),
                number(line.measure()),
                grouped(line.multipliers())));
  }

  /** Returns the table of levels, without the columns that are empty on all of them. */
  static List<List<String>> levels(List<Result.Level> levels) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        List.of(
            "level unknowns subdomains iterations energy estimate error effectivity".split(" ")));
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
        List.of(
            "phase",
            "seconds a rank",
            "of those, waiting",
            "processor, mean",
            "processor, most",
            "messages a rank",
            "bytes a rank"));
    run.costs()
        .forEach(
            (phase, cost) ->
                lines.add(
                    List.of(
                        Value.word(phase),
                        number(cost.seconds().mean(), 3),
                        number(cost.waiting().mean(), 2),
                        number(cost.cpu().mean(), 3),
                        number(cost.cpu().max(), 3),
                        grouped(Math.round(cost.messages().mean())),
                        grouped(Math.round(cost.bytes().mean())))));
    return lines;
  }

  private static <T> List<List<String>> firstOf(
      List<T> items, int most, List<String> headings, Function<T, List<String>> row) {
    List<List<String>> lines = new ArrayList<>(List.of(headings));
    items.subList(0, Math.min(items.size(), most)).forEach(item -> lines.add(row.apply(item)));
    if (items.size() > most) {
      lines.add(List.of("and " + grouped(items.size() - most) + " more"));
    }
    return lines;
  }

  private static String cell(OptionalDouble value, int digits) {
    return value.isPresent() ? number(value.getAsDouble(), digits) : "";
  }
}
