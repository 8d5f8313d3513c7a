package trowel.internal.study;

import java.util.List;
import java.util.stream.Collectors;

/** A study as one HTML file, which needs no script and no other file. */
final class Page {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <style>
      :root { color-scheme: light dark; }
      body { font: 15px/1.5 system-ui, sans-serif; max-width: 80rem; margin: 2rem auto; padding: 0 1rem; }
      h1 { font-size: 1.5rem; margin-bottom: 0; }
      p { margin: .3rem 0; opacity: .8; overflow-wrap: anywhere; }
      .table { overflow-x: auto; margin: 1.2rem 0 .8rem; }
      table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
      th, td { padding: .2rem .5rem; text-align: right; white-space: nowrap; border-bottom: 1px solid #8884; }
      td:last-child { text-align: left; }
      .plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(28rem, 100%), 1fr)); gap: 2rem; margin-top: 2rem; }
      figure { margin: 0; }
      figcaption { font-weight: 600; margin-bottom: .4rem; }
      text { font-size: 12px; fill: currentColor; }
      polyline { fill: none; stroke-width: 2; }
      circle { stroke-width: 2; }
      .hollow { fill: Canvas; }
      .grid { stroke: #8884; }
      .ideal { stroke: #888; stroke-width: 1; stroke-dasharray: 5 4; }
      ul { display: flex; flex-wrap: wrap; justify-content: center; gap: 0 1rem; margin: 0; padding: 0; list-style: none; font-size: 13px; }
      li b { display: inline-block; width: .7rem; height: .7rem; margin-right: .3rem; }
      </style>
      """;

  private Page() {}

  /** The method says how the runs were made. */
  static String of(String title, String method, Findings findings) {
    Sheet sheet = Sheet.of(findings);
    StringBuilder page = new StringBuilder(HEAD);
    page.append(Svg.markup("<title>%1$s</title>\n<h1>%1$s</h1>\n<p>%2$s</p>\n", title, method));
    page.append("<div class=\"table\"><table>\n");
    for (int i = 0; i < sheet.lines().size(); i++) {
      page.append("<tr>")
          .append(each(i == 0 ? "th" : "td", sheet.lines().get(i)))
          .append("</tr>\n");
    }
    page.append("</table></div>\n").append(each("p", sheet.notes()));
    if (findings.rows().stream().anyMatch(findings::isOversubscribed)) {
      page.append("<p>In the plots, runs with more ranks than cores have hollow marks.</p>");
    }
    page.append("\n<div class=\"plots\">\n").append(new Plots(findings).all());
    return page.append("</div>\n</html>\n").toString();
  }

  private static String each(String tag, List<String> texts) {
    return texts.stream()
        .map(text -> Svg.markup("<%1$s>%2$s</%1$s>", tag, text))
        .collect(Collectors.joining());
  }
}
