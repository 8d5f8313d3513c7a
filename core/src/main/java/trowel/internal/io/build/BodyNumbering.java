package trowel.internal.io.build;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import trowel.internal.util.Buckets;
import trowel.internal.util.DisjointSets;
import trowel.internal.util.Ints;

/** Joins the components of all chunks into bodies. */
final class BodyNumbering {
  private BodyNumbering() {}

  /**
   * Returns the body of each component of each chunk. The bodies of a mesh are numbered in the
   * order of their first cells.
   *
   * @param reports that of each chunk in turn
   */
  static int[][] of(List<BorderMatch.Report> reports, ChunkLayout layout) {
    int[] start = new int[reports.size() + 1];
    for (int chunk = 0; chunk < reports.size(); chunk++) {
      start[chunk + 1] = start[chunk] + reports.get(chunk).firstCells().length;
    }
    int[] firstCell =
        Ints.concatenate(reports.stream().map(BorderMatch.Report::firstCells).toList());
    DisjointSets joined = new DisjointSets(firstCell.length);
    for (BorderMatch.Report report : reports) {
      int[] links = report.links();
      for (int k = 0; k < links.length; k += 4) {
        joined.join(start[links[k]] + links[k + 1], start[links[k + 2]] + links[k + 3]);
      }
    }
    int[] body = new int[firstCell.length];
    Arrays.fill(body, -1);
    for (int m = 0; m < layout.meshes().size(); m++) {
      long[] inFileOrder =
          IntStream.range(start[layout.firstChunk(m)], start[layout.firstChunk(m + 1)])
              .mapToLong(component -> (long) firstCell[component] << 32 | component)
              .sorted()
              .toArray();
      int count = 0;
      for (long each : inFileOrder) {
        int root = joined.find((int) each);
        body[root] = body[root] < 0 ? count++ : body[root];
        body[(int) each] = body[root];
      }
    }
    return IntStream.range(0, reports.size())
        .mapToObj(new Buckets(start, body)::get)
        .toArray(int[][]::new);
  }
}
