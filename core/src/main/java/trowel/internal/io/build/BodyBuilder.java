package trowel.internal.io.build;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import trowel.internal.io.build.BorderMatch.Answer;
import trowel.internal.io.build.BorderMatch.Report;
import trowel.internal.mesh.topology.CellNeighbours;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.util.Bounds;
import trowel.internal.util.Decoder;

/**
 * Reads meshes on all ranks together, and builds bodies from their elements of the highest
 * dimension. Each mesh is divided into chunks, and each chunk is built and checked by one rank.
 * Bodies that share nodes but no facet each get their own vertices. Neither the result nor a
 * message depends on the number of ranks.
 */
public final class BodyBuilder {
  private record Triangle(int chunk, double[] corners) {}

  private final MeshExchange exchange;
  private final ChunkLayout layout;
  private final SortedMap<Integer, Chunk> chunks = new TreeMap<>();

  private BodyBuilder(ChunkLayout layout, MeshExchange exchange) {
    this.layout = layout;
    this.exchange = exchange;
  }

  /**
   * Returns what this rank holds of the bodies. If a mesh is bad, all ranks refuse it. Collective.
   *
   * @param chunkCells a mesh with more cells is divided into chunks of about so many
   * @param shareBytes a mesh of n^2 times so many bytes is read by n ranks
   */
  public static List<BodyChunk> read(
      List<MeshInput> inputs, int chunkCells, long shareBytes, MeshExchange exchange) {
    if (inputs.isEmpty()) {
      return List.of();
    }
    List<SharedMesh> meshes = SharedMesh.read(inputs, shareBytes, exchange);
    BodyBuilder builder = new BodyBuilder(new ChunkLayout(meshes, chunkCells, exchange), exchange);
    builder.buildChunks();
    return builder.joinChunks();
  }

  private void buildChunks() {
    ElementRouter router = new ElementRouter(layout, exchange);
    Map<Integer, PlaneProjection> planes = new HashMap<>();
    int[] table =
        new int
            [IntStream.range(0, layout.count())
                .filter(id -> layout.holder(id) == exchange.rank())
                .map(id -> meshOf(id).nodeCount())
                .max()
                .orElse(0)];
    for (int round = 0; round < router.rounds(); round++) {
      SortedMap<Integer, List<ChunkElements>> elements = router.route(round);
      Map<Integer, ChunkNodes> nodes = ChunkNodes.fetch(elements, layout, exchange);
      if (round == 0 && layout.meshes().stream().anyMatch(SharedMesh::needsPlane)) {
        planes.putAll(planes(nodes));
      }
      elements.forEach(
          (id, lists) ->
              chunks.put(
                  id,
                  new Chunk(
                      meshOf(id),
                      lists,
                      requireNonNull(nodes.get(id)),
                      planes.get(layout.meshOf(id)),
                      table)));
    }
    layout.meshes().forEach(SharedMesh::release);
    ChunkFaults.report(
        chunks.values().stream().map(Chunk::faults).toList(), layout, planes, exchange);
  }

  /** Returns the plane of each mesh that needs one. */
  private Map<Integer, PlaneProjection> planes(Map<Integer, ChunkNodes> nodes) {
    List<Triangle> mine = new ArrayList<>();
    nodes.forEach(
        (id, own) -> {
          if (meshOf(id).needsPlane() && own.points().length > 0) {
            mine.add(new Triangle(id, PlaneProjection.largeTriangle(own.points())));
          }
        });
    Map<Integer, PlaneProjection> planes = new HashMap<>();
    exchange
        .toAll(
            mine,
            (each, out) -> out.putInt(each.chunk).putDoubles(each.corners),
            in -> new Triangle(in.getInt(), in.getDoubles()))
        .stream()
        .sorted(Comparator.comparingInt(Triangle::chunk))
        .collect(
            Collectors.groupingBy(
                each -> layout.meshOf(each.chunk),
                Collectors.mapping(Triangle::corners, Collectors.toList())))
        .forEach((m, corners) -> planes.put(m, new PlaneProjection(Bounds.concatenate(corners))));
    return planes;
  }

  private List<BodyChunk> joinChunks() {
    List<BorderFacets> leaving =
        chunks.values().stream()
            .filter(chunk -> layout.chunks(layout.meshOf(chunk.id())) > 1)
            .flatMap(chunk -> BorderFacets.leaving(chunk).stream())
            .toList();
    Map<Integer, List<BorderFacets>> arrived =
        exchange
            .deliver(
                leaving,
                each -> layout.holder(each.home()),
                BorderFacets::encode,
                BorderFacets::decode)
            .stream()
            .collect(Collectors.groupingBy(BorderFacets::home));
    List<Answer> answers = new ArrayList<>();
    List<Report> mine = new ArrayList<>();
    for (Chunk chunk : chunks.values()) {
      BorderMatch match = new BorderMatch(chunk, arrived.getOrDefault(chunk.id(), List.of()));
      answers.addAll(match.answers());
      mine.add(match.report());
    }
    Map<Integer, List<Answer>> received =
        exchange
            .deliver(answers, each -> layout.holder(each.chunk()), Answer::encode, Answer::decode)
            .stream()
            .collect(Collectors.groupingBy(Answer::chunk));
    List<Report> reports = new ArrayList<>(exchange.toAll(mine, Report::encode, Report::decode));
    reports.sort(Comparator.comparingInt(Report::chunk));
    check(reports);
    int[][] bodies = BodyNumbering.of(reports, layout);
    List<BodyChunk> own = new ArrayList<>();
    chunks.forEach(
        (id, chunk) -> own.addAll(split(chunk, bodies[id], requireNonNull(received.get(id)))));
    return own;
  }

  private void check(List<Report> reports) {
    int[] unmatched = new int[layout.meshes().size()];
    for (Report report : reports) {
      int[] overlap = report.overlap();
      if (overlap.length > 0) {
        throw meshOf(report.chunk())
            .messages()
            .refusal(
                ChunkFaults.overlap(
                    describe(overlap[0], overlap[1]), describe(overlap[2], overlap[3])));
      }
      unmatched[layout.meshOf(report.chunk())] += report.unmatched();
    }
    for (int m = 0; m < unmatched.length; m++) {
      SharedMesh mesh = layout.meshes().get(m);
      if (unmatched[m] > 0) {
        mesh.warn(
            "%s %s elements are no facet of any cell, and are left out"
                .formatted(unmatched[m], mesh.dimension() == 2 ? "line" : "surface"));
      }
    }
  }

  /** Describes the cell of a facet of any chunk. Collective. */
  private String describe(int id, int facet) {
    Chunk chunk = chunks.get(id);
    List<String> own =
        chunk == null
            ? List.of()
            : List.of(chunk.describe(facet / chunk.cells().neighbours().sides()));
    return exchange.toAll(own, (text, out) -> out.putText(text), Decoder::getText).get(0);
  }

  /** Splits a chunk by the bodies that its components belong to. */
  private List<BodyChunk> split(Chunk chunk, int[] bodyOfComponent, List<Answer> answers) {
    int[] bodies = IntStream.of(bodyOfComponent).sorted().distinct().toArray();
    ZoneAssignment zones = new ZoneAssignment(meshOf(chunk.id()));
    CellNeighbours neighbours = chunk.cells().neighbours();
    Mesh whole = chunk.mesh(zones.boundary(neighbours, answers));
    int[] sets =
        IntStream.of(bodyOfComponent).map(body -> Arrays.binarySearch(bodies, body)).toArray();
    List<Mesh> meshes =
        bodies.length == 1
            ? List.of(whole)
            : chunk.components().renumbered(sets, bodies.length).meshes(whole, neighbours);
    List<BodyChunk> split = new ArrayList<>();
    for (int k = 0; k < bodies.length; k++) {
      Mesh mesh = meshes.get(k);
      split.add(
          new BodyChunk(
              layout.meshOf(chunk.id()),
              bodies[k],
              chunk.id(),
              mesh,
              zones.assign(mesh),
              bodies.length == 1 ? chunk.components() : null));
    }
    return split;
  }

  private SharedMesh meshOf(int chunk) {
    return layout.meshes().get(layout.meshOf(chunk));
  }
}
