package trowel.internal.study;

import java.util.ArrayList;
import java.util.List;
import trowel.internal.figure.Csv;

/** Writes every figure of a study in full precision, as CSV (RFC 4180). */
final class StudyCsv {
  private StudyCsv() {}

  static String of(Findings findings) {
    List<String> keys = findings.keys();
    List<String> figures = new ArrayList<>(StudyRow.names(findings.rows()));
    figures.removeAll(keys);
    List<String> headings = new ArrayList<>(keys);
    headings.addAll(List.of("status", "oversubscribed"));
    headings.addAll(figures);
    headings.addAll(List.of("notes", "folders"));
    StringBuilder csv = new StringBuilder(Csv.line(headings));
    for (StudyRow row : findings.rows()) {
      List<String> cells = new ArrayList<>();
      keys.forEach(key -> cells.add(row.point().label(key)));
      cells.addAll(List.of(row.status().word(), Boolean.toString(findings.isOversubscribed(row))));
      figures.forEach(figure -> cells.add(row.has(figure) ? Csv.number(row.get(figure)) : ""));
      cells.addAll(List.of(String.join(" | ", row.notes()), String.join(" ", row.folders())));
      csv.append(Csv.line(cells));
    }
    return csv.toString();
  }
}
