package trowel.internal.io.build;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * What is wrong with the cells of a chunk.
 *
 * @param refusal why they cannot be used; empty if they can
 * @param notConvex how many are not strictly convex
 * @param example describes the last of those
 */
record ChunkFaults(int chunk, Worst worst, String refusal, int notConvex, String example) {
  /** Of several faults in a mesh, the user is told of the kind that comes first here. */
  enum Worst {
    CURVED_SURFACE,
    DEGENERATE,
    OVERLAP,
    NONE
  }

  static String overlap(String first, String second) {
    return "%s and %s overlap: they lie on the same side of a facet. Mesh this place again, finer"
        .formatted(first, second);
  }

  /** Warns of the faults of all chunks, and refuses the worst. Collective. */
  static void report(
      List<ChunkFaults> mine,
      ChunkLayout layout,
      Map<Integer, PlaneProjection> planes,
      MeshExchange exchange) {
    List<ChunkFaults> faulty =
        mine.stream().filter(each -> each.worst != Worst.NONE || each.notConvex > 0).toList();
    Map<Integer, List<ChunkFaults>> byMesh =
        exchange.toAll(faulty, ChunkFaults::encode, ChunkFaults::decode).stream()
            .sorted(Comparator.comparingInt(ChunkFaults::chunk))
            .collect(Collectors.groupingBy(each -> layout.meshOf(each.chunk)));
    for (int m = 0; m < layout.meshes().size(); m++) {
      SharedMesh mesh = layout.meshes().get(m);
      List<ChunkFaults> faults = byMesh.getOrDefault(m, List.of());
      refuse(Worst.CURVED_SURFACE, faults, mesh);
      Optional.ofNullable(planes.get(m)).flatMap(PlaneProjection::warning).ifPresent(mesh::warn);
      refuse(Worst.DEGENERATE, faults, mesh);
      warnOfCells(faults, mesh);
      refuse(Worst.OVERLAP, faults, mesh);
    }
  }

  private static void refuse(Worst kind, List<ChunkFaults> faults, SharedMesh mesh) {
    for (ChunkFaults each : faults) {
      if (each.worst == kind) {
        throw mesh.messages().refusal(each.refusal);
      }
    }
  }

  private static void warnOfCells(List<ChunkFaults> faults, SharedMesh mesh) {
    List<ChunkFaults> bent = faults.stream().filter(each -> each.notConvex > 0).toList();
    if (!bent.isEmpty()) {
      mesh.warn(
          "%s of the cells are not strictly convex, such as %s. The solution is less accurate there"
              .formatted(
                  bent.stream().mapToInt(ChunkFaults::notConvex).sum(),
                  bent.get(bent.size() - 1).example));
    }
    if (mesh.hasHigherOrder()) {
      mesh.warn(
          "of cells of the third order or more only the corners are used"
              + mesh.messages().advice().higherOrder());
    }
  }

  private void encode(Encoder out) {
    out.putInt(chunk).putText(worst.name()).putText(refusal).putInt(notConvex).putText(example);
  }

  private static ChunkFaults decode(Decoder in) {
    return new ChunkFaults(
        in.getInt(), Worst.valueOf(in.getText()), in.getText(), in.getInt(), in.getText());
  }
}
