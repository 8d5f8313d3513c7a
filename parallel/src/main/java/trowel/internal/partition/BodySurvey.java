package trowel.internal.partition;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.SparseExchange;
import trowel.internal.io.build.BodyChunk;
import trowel.internal.mesh.search.BoxTree;
import trowel.internal.mortar.search.SelfProximity;
import trowel.internal.util.Bounds;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Ints;

/** Sums up each body from its chunks, wherever they are, and finds where it may touch itself. */
final class BodySurvey {
  /**
   * What all ranks learn of one chunk of a body.
   *
   * @param reach how far from it a facet may lie and still touch it
   */
  private record Listing(
      int source, int body, int chunk, int rank, int local, double reach, BodySummary summary) {
    void encode(Encoder out) {
      summary.encode(
          out.putInt(source)
              .putInt(body)
              .putInt(chunk)
              .putInt(rank)
              .putInt(local)
              .putDouble(reach));
    }

    static Listing decode(Decoder in) {
      return new Listing(
          in.getInt(),
          in.getInt(),
          in.getInt(),
          in.getInt(),
          in.getInt(),
          in.getDouble(),
          BodySummary.decode(in));
    }
  }

  /** A plane of another chunk, for one of this rank's chunks. */
  private record NearPlane(int local, SelfProximity.Plane plane) {}

  private record Found(int rank, int local, double[] box) {}

  private final Communicator comm;
  private final List<SelfProximity> proximities = new ArrayList<>();

  private BodySurvey(Communicator comm) {
    this.comm = comm;
  }

  /**
   * Returns the bodies of each source that has any. Collective.
   *
   * @param own this rank's chunks, whose inputs are the sources
   */
  static Map<Integer, List<BodySummary>> of(List<BodyChunk> own, Communicator comm) {
    BodySurvey survey = new BodySurvey(comm);
    Collection<List<Listing>> bodies = survey.list(own);
    Map<List<Integer>, double[]> contacts = survey.selfContacts(bodies);
    Map<Integer, List<BodySummary>> bySource = new HashMap<>();
    for (List<Listing> chunks : bodies) {
      List<BodySummary> summaries = new ArrayList<>();
      for (Listing each : chunks) {
        double[] box = contacts.get(List.of(each.rank, each.local));
        summaries.add(box == null ? each.summary : each.summary.touchingItselfIn(box));
      }
      bySource
          .computeIfAbsent(chunks.get(0).source, unused -> new ArrayList<>())
          .add(BodySummary.union(summaries));
    }
    return bySource;
  }

  /** Returns the chunks of each body in turn. */
  private Collection<List<Listing>> list(List<BodyChunk> own) {
    List<Listing> mine = new ArrayList<>();
    for (BodyChunk chunk : own) {
      BodySummary summary = BodySummary.of(chunk);
      SelfProximity proximity = new SelfProximity(chunk.mesh(), summary.bounds());
      proximities.add(proximity);
      mine.add(
          new Listing(
              chunk.input(),
              chunk.body(),
              chunk.chunk(),
              comm.rank(),
              mine.size(),
              proximity.reach(),
              summary));
    }
    return new SparseExchange<>(comm, Listing::encode, Listing::decode)
        .toAll(mine).stream()
            .sorted(Comparator.comparingInt(Listing::chunk))
            .collect(
                Collectors.groupingBy(
                    each -> (long) each.source << 32 | each.body,
                    TreeMap::new,
                    Collectors.toList()))
            .values();
  }

  /** Returns a box for each chunk that may touch its body, by its rank and its index there. */
  private Map<List<Integer>, double[]> selfContacts(Collection<List<Listing>> bodies) {
    SparseExchange<NearPlane> planes =
        new SparseExchange<>(
            comm,
            (each, out) -> each.plane.encode(out.putInt(each.local)),
            in -> new NearPlane(in.getInt(), SelfProximity.Plane.decode(in)));
    bodies.stream()
        .filter(chunks -> chunks.size() > 1)
        .forEach(chunks -> sendPlanes(chunks, planes));
    Map<Integer, List<SelfProximity.Plane>> near =
        planes.deliver().stream()
            .collect(
                Collectors.groupingBy(
                    NearPlane::local, Collectors.mapping(NearPlane::plane, Collectors.toList())));
    List<Found> found = new ArrayList<>();
    for (int k = 0; k < proximities.size(); k++) {
      int local = k;
      proximities
          .get(k)
          .places(near.getOrDefault(k, List.of()))
          .ifPresent(box -> found.add(new Found(comm.rank(), local, box)));
    }
    return new SparseExchange<Found>(
            comm,
            (each, out) -> out.putInt(each.rank).putInt(each.local).putDoubles(each.box),
            in -> new Found(in.getInt(), in.getInt(), in.getDoubles()))
        .toAll(found).stream()
            .collect(Collectors.toMap(each -> List.of(each.rank, each.local), Found::box));
  }

  /** Sends each plane of this rank's chunks of a body to the other chunks that it may touch. */
  private void sendPlanes(List<Listing> chunks, SparseExchange<NearPlane> exchange) {
    List<double[]> boxes =
        chunks.stream().map(each -> Bounds.widened(each.summary.bounds(), each.reach)).toList();
    BoxTree tree = new BoxTree(boxes.get(0).length / 2, Bounds.concatenate(boxes));
    Ints near = new Ints();
    for (int from = 0; from < chunks.size(); from++) {
      if (chunks.get(from).rank != comm.rank()) {
        continue;
      }
      for (SelfProximity.Plane plane : proximities.get(chunks.get(from).local).planes()) {
        near.clear();
        tree.overlapping(plane.box(), near::add);
        for (int k = 0; k < near.size(); k++) {
          Listing to = chunks.get(near.get(k));
          if (near.get(k) != from) {
            exchange.send(to.rank, new NearPlane(to.local, plane));
          }
        }
      }
    }
  }
}
