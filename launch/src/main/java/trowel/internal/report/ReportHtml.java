package trowel.internal.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import trowel.internal.casefile.TomlWriter;
import trowel.internal.driver.FlowBalance;
import trowel.internal.driver.ProblemSummary;
import trowel.internal.driver.Result;
import trowel.internal.figure.Markup;
import trowel.internal.figure.Page;

/** Writes report.html, whose size does not grow with the problem. */
public final class ReportHtml {
  private static final int LONGEST_CASE = 100_000;

  private ReportHtml() {}

  public static void write(Path file, Run run, Gallery gallery) throws IOException {
    String title = run.file().title();
    Page page = new Page(title.isEmpty() ? "Trowel's report" : TerminalLines.printable(title));
    Summary.convergenceWarning(run).ifPresent(page::warning);
    run.warnings().forEach(page::warning);
    addResults(page, run, gallery);
    if (!run.history().isEmpty()) {
      page.heading("History");
      page.figures(HistoryCharts.of(run.history()));
    }
    addBalances(page, run.result(), run.file().measureDimension(run.result().summary()));
    addLevels(page, run.result().levels(), gallery);
    addModel(page, run.result().summary());
    page.heading("Solver and time");
    page.figures(List.of(Charts.residuals(run.result()), Charts.times(run)));
    page.table(ReportTables.phases(run));
    page.heading("The case as run");
    page.listing(Markup.shorten(TomlWriter.document(run.file().asRun()), LONGEST_CASE));
    Files.write(file, page.toString().getBytes(StandardCharsets.UTF_8));
  }

  private static void addResults(Page page, Run run, Gallery gallery) {
    page.facts(Summary.facts(run));
    List<String> figures = new ArrayList<>(gallery.fields());
    List<PressureProfile> profiles = PressureProfile.of(run.result());
    if (!profiles.isEmpty()) {
      figures.add(0, Charts.pressure(profiles));
    }
    page.figures(figures);
    if (!run.file().fields()) {
      page.paragraph(
          "With output.fields = false there are no pictures of the solution and the meshes.");
    }
  }

  private static void addBalances(Page page, Result result, int dimension) {
    FlowBalance balances = result.flowBalance();
    ProblemSummary summary = result.summary();
    if (balances.parts().isEmpty()) {
      return;
    }
    page.heading("Parts and contacts");
    page.table(ReportTables.partBalances(balances, dimension));
    if (!balances.contacts().isEmpty()) {
      page.table(ReportTables.contactBalances(balances, dimension));
    }
    if (!summary.nearMisses().isEmpty()) {
      page.table(ReportTables.nearMisses(summary));
    }
  }

  private static void addLevels(Page page, List<Result.Level> levels, Gallery gallery) {
    if (!levels.isEmpty()) {
      page.heading("Levels");
      List<String> figures = new ArrayList<>(gallery.meshes());
      figures.add(Charts.errors(levels));
      page.figures(figures);
      page.table(ReportTables.levels(levels));
    }
  }

  private static void addModel(Page page, ProblemSummary summary) {
    page.heading("Meshes and interfaces");
    page.table(ReportTables.parts(summary));
    if (!summary.interfaces().isEmpty()) {
      page.table(ReportTables.interfaces(summary));
    }
  }
}
