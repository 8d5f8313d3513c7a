package trowel.internal.report;

import static trowel.internal.casefile.Value.word;
import static trowel.internal.report.Lines.count;
import static trowel.internal.report.Lines.number;

import java.util.List;
import java.util.Set;
import trowel.internal.adapt.AdaptSettings;
import trowel.internal.casefile.CaseFile;
import trowel.internal.memory.Need;
import trowel.internal.mortar.MortarSettings;
import trowel.internal.simulation.Outline;

/** What was understood of a case, for {@code trowel check}. */
public final class Overview {
  private Overview() {}

  public static String of(CaseFile file, Outline outline) {
    String volume = outline.dimension() == 2 ? "area" : "volume";
    String surface = outline.dimension() == 2 ? "length " : "area ";
    Lines lines = new Lines(file.title());
    lines.addSizes(outline);
    lines.add(volume, number(outline.measure()));
    lines.addEach("part", outline.parts(), i -> part(outline.parts().get(i)));
    lines.addEach(
        "interface", outline.interfaces(), i -> contact(outline.interfaces().get(i), surface));
    lines.addEach(
        "boundary",
        outline.boundaryMeasure(),
        i -> surface + number(outline.boundaryMeasure().get(i)));
    MortarSettings mortar = file.input().mortar();
    lines.add(
        "mortar",
        word(mortar.multipliers())
            + " multipliers, "
            + word(mortar.crossPoints())
            + " cross points");
    lines.add(
        "solver",
        word(file.input().solver().method())
            + ", cutting parts of more than "
            + count(outline.subdomainCells(), "cell"));
    AdaptSettings adapt = file.input().adapt();
    if (adapt != null) {
      String goal =
          adapt.tolerance() > 0 ? "a tolerance of " + number(adapt.tolerance()) + " or " : "";
      lines.add(
          "adapt",
          word(adapt.estimator())
              + " estimator, "
              + word(adapt.marking())
              + " marking, up to "
              + goal
              + count(adapt.maxUnknowns(), "unknown"));
    }
    Need memory = outline.memory();
    if (memory != null) {
      int ranks = Runtime.getRuntime().availableProcessors();
      lines.add(
          "memory",
          "about %s on %s, of which %s are heap%s"
              .formatted(
                  Need.text(memory.resident(ranks)),
                  count(ranks, "rank"),
                  Need.text(memory.heap(ranks)),
                  adapt == null ? "" : ", before adapting"));
    }
    return lines.toString();
  }

  private static String part(Outline.PartLine line) {
    return line.part().name()
        + ": "
        + count(line.cells(), "cell")
        + ", "
        + count(line.subdomains(), "subdomain")
        + groups("regions", line.part().zones().cells())
        + groups("boundaries", line.part().zones().facets());
  }

  private static String groups(String kind, List<Set<String>> zones) {
    List<String> names = zones.stream().flatMap(Set::stream).distinct().sorted().toList();
    return names.isEmpty() ? "" : "; " + kind + " " + String.join(", ", names);
  }

  private static String contact(Outline.InterfaceLine line, String surface) {
    return line.nonmortar()
        + " (nonmortar) on "
        + line.mortar()
        + ": "
        + surface
        + number(line.measure())
        + ", "
        + count(line.multipliers(), "multiplier");
  }
}
