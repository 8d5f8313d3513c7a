package trowel.internal.decomposition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import trowel.internal.algebra.Shared;
import trowel.internal.assembly.Coverage;
import trowel.internal.assembly.Dirichlet;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.Mail;
import trowel.internal.element.Element;
import trowel.internal.element.FacetTrace;
import trowel.internal.element.Space;
import trowel.internal.mesh.BoxTree;
import trowel.internal.mesh.Mesh;
import trowel.internal.mortar.Claim;
import trowel.internal.mortar.Contact;
import trowel.internal.mortar.FacetStates;
import trowel.internal.mortar.Facets;
import trowel.internal.mortar.Hull;
import trowel.internal.mortar.MortarSettings;
import trowel.internal.mortar.Readers;
import trowel.internal.problem.Points;
import trowel.internal.problem.Sampler;
import trowel.internal.util.Bounds;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.InputException;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;
import trowel.internal.util.Text;

/**
 * Finds where parts touch. Subdomains send their facets near another part to the host of that pair,
 * which sees the whole contact however the parts are cut. Hosts claim the covered facets, and the
 * subdomains answer with what the mortar rows need to know. Every step is collective.
 */
final class Contacts {
  private record Offer(Pair pair, Facets facets) {}

  private record Answer(Pair pair, FacetStates states) {}

  private final Partition partition;
  private final Communicator comm;
  private final MortarSettings settings;
  private final Apart apart;
  private final BoxTree tree;
  private final List<Offer> offered = new ArrayList<>();
  private final SortedMap<Pair, Contact> hosted = new TreeMap<>();
  private final List<Coverage> coverage = new ArrayList<>();
  private final List<Readers> readers = new ArrayList<>();

  Contacts(Partition partition, MortarSettings settings, UnaryOperator<String> origins) {
    this.partition = partition;
    this.settings = settings;
    comm = partition.comm();
    apart = Apart.checked(settings.apart(), partition.parts(), origins.apply("mortar.apart"));
    tree = new BoxTree(partition.dimension(), Bounds.concatenate(partition.bounds()));
    Contact.Finder finder =
        new Contact.Finder(
            partition.dimension(), partition.parts(), partition.elements(), settings);
    byPair(offer(), Offer::pair, offer -> offer.facets.subdomain())
        .forEach(
            (pair, offers) -> {
              List<Facets> first = ofPart(offers, pair.first(), Offer::facets, Facets::subdomain);
              List<Facets> second = ofPart(offers, pair.second(), Offer::facets, Facets::subdomain);
              hosted.put(pair, finder.between(pair.first(), first, pair.second(), second));
            });
    Intrusion.refuse(partition, tree, hosted);
    hosted.keySet().removeIf(this::isApart);
    offered.removeIf(offer -> isApart(offer.pair));
    claim(origins.apply("mortar.gap"));
  }

  /** Of each of this rank's subdomains. */
  List<Coverage> coverage() {
    return coverage;
  }

  /** Likewise, the unknowns that mortar rows read, ascending. */
  List<int[]> onMortar() {
    return readers.stream().map(Readers::dofs).toList();
  }

  /** Pairs of node names that continuous cross points make one, over all ranks. */
  List<long[]> crossPoints() {
    if (settings.crossPoints() == MortarSettings.CrossPoints.FREE) {
      return List.of();
    }
    return new Mail<long[]>(comm, (names, out) -> out.putLongs(names), Decoder::getLongs)
        .toAll(hosted.values().stream().flatMap(c -> c.crossPoints().stream()).toList());
  }

  /** Tells the hosts which unknowns are fixed or shared, and returns this rank's contacts. */
  SortedMap<Pair, Contact> answer(List<Dirichlet> fixed, List<List<Shared>> shared) {
    Mail<Answer> mail =
        new Mail<>(
            comm,
            (answer, out) -> answer.states.encode(answer.pair.encode(out)),
            in -> new Answer(Pair.decode(in), FacetStates.decode(in)));
    for (Offer offer : offered) {
      int i = partition.localIndex(offer.facets.subdomain());
      FacetStates states = states(offer, i, fixed.get(i), shared.get(i));
      mail.send(offer.pair.host(partition), new Answer(offer.pair, states));
    }
    byPair(mail.deliver(), Answer::pair, answer -> answer.states.subdomain())
        .forEach(
            (pair, answers) ->
                requireNonNull(hosted.get(pair))
                    .learn(
                        ofPart(answers, pair.first(), Answer::states, FacetStates::subdomain),
                        ofPart(answers, pair.second(), Answer::states, FacetStates::subdomain)));
    return hosted;
  }

  private List<Offer> offer() {
    Mail<Offer> mail =
        new Mail<>(
            comm,
            (offer, out) -> offer.facets.encode(offer.pair.encode(out)),
            in -> new Offer(Pair.decode(in), Facets.decode(in)));
    Sampler sampler = new Sampler(partition.dimension());
    Points points = new Points();
    List<Hull> hulls =
        partition.subdomains().stream()
            .map(
                s ->
                    new Hull(
                        s.id(),
                        s.piece(),
                        s.mesh(),
                        partition.refine(),
                        s.materials(),
                        sampler,
                        points))
            .toList();
    double[] reach = reaches(hulls, Contact.reach(settings));
    double farthest = DoubleStream.of(reach).max().orElse(0);
    for (int i = 0; i < hulls.size(); i++) {
      Subdomain subdomain = partition.subdomains().get(i);
      SortedSet<Integer> near = new TreeSet<>();
      double[] box = Bounds.widened(partition.bounds().get(subdomain.id()), farthest);
      tree.overlapping(box, other -> near.add(partition.partOf(other)));
      near.remove(subdomain.part());
      if (Contact.reach(settings) < 1) { // chamfers at a common corner are their own width apart
        near.removeIf(
            other ->
                !Bounds.canFace(
                    partition.boundsOfPart(subdomain.part()), partition.boundsOfPart(other)));
      }
      for (int other : near) {
        // A little short, or a second row of facets round a box would just touch it.
        double margin = 0.999 * Math.max(reach[subdomain.part()], reach[other]);
        Facets facets = hulls.get(i).within(Bounds.widened(partition.boundsOfPart(other), margin));
        if (facets.count() > 0) {
          Offer offer = new Offer(Pair.of(subdomain.part(), other), facets);
          offered.add(offer);
          mail.send(offer.pair.host(partition), offer);
        }
      }
    }
    return mail.deliver();
  }

  /** How far from each part another may be and still matter to it. */
  private double[] reaches(List<Hull> hulls, double perSize) {
    Encoder mine = new Encoder();
    for (int i = 0; i < hulls.size(); i++) {
      mine.putInt(partition.subdomains().get(i).part()).putDouble(hulls.get(i).largest());
    }
    double[] reach = new double[partition.parts().size()];
    for (byte[] message : comm.allGather(mine.toBytes())) {
      for (Decoder in = new Decoder(message); in.hasMore(); ) {
        int part = in.getInt();
        reach[part] = Math.max(reach[part], perSize * in.getDouble());
      }
    }
    return reach;
  }

  private void claim(String gapOrigin) {
    Mail<Claim> mail = new Mail<>(comm, Claim::encode, Claim::decode);
    for (Contact contact : hosted.values()) {
      contact.claims().forEach(c -> mail.send(partition.placement().rankOf(c.subdomain()), c));
    }
    Map<Integer, List<Claim>> claims =
        mail.deliver().stream()
            .sorted(Comparator.comparingLong(Claim::name))
            .collect(Collectors.groupingBy(Claim::subdomain));
    for (Subdomain subdomain : partition.subdomains()) {
      List<Claim> own = claims.getOrDefault(subdomain.id(), List.of());
      Coverage covered = cover(subdomain, own, gapOrigin);
      coverage.add(covered);
      if (subdomain.space().element() == Element.SERENDIPITY_BUBBLE) {
        partition.addBubbles(
            readers.size(),
            own.stream()
                .filter(Claim::nonmortar)
                .flatMapToInt(claim -> IntStream.of(claim.facets()))
                .filter(facet -> covered.claims(facet) == 1 && !covered.isExposed(facet))
                .toArray());
      }
      readers.add(Readers.of(partition.subdomains().get(readers.size()).space(), own));
    }
  }

  private static Coverage cover(Subdomain subdomain, List<Claim> claims, String gapOrigin) {
    Coverage covered = new Coverage(subdomain.mesh().skin());
    for (Claim claim : claims) {
      claim.addTo(covered);
      for (int facet : claim.facets()) {
        if (covered.fraction(facet) > 1.25) {
          throw coveredTwice(subdomain, facet, gapOrigin);
        }
      }
    }
    return covered;
  }

  private static InputException coveredTwice(Subdomain subdomain, int facet, String origin) {
    Mesh mesh = subdomain.mesh();
    double[] point =
        Select.at(mesh.coordinates(), new int[] {mesh.facet(facet)[0]}, mesh.dimension());
    return new InputException(
        ("%s: %s touches two surfaces at once near %s, as through a very thin layer; set a smaller"
                + " mortar.gap, or list the parts that do not touch in mortar.apart")
            .formatted(origin, subdomain.name(), Text.point(point)));
  }

  private FacetStates states(Offer offer, int local, Dirichlet dirichlet, List<Shared> shared) {
    Facets facets = offer.facets;
    Space space = partition.subdomains().get(local).space();
    boolean traced =
        partition.elements().get(offer.pair.first()) != Element.LINEAR
            || partition.elements().get(offer.pair.second()) != Element.LINEAR;
    List<FacetTrace> traces =
        traced ? IntStream.of(facets.index()).mapToObj(space::trace).toList() : List.of();
    int[] dofs =
        traced
            ? traces.stream().flatMapToInt(trace -> IntStream.of(trace.dofs())).toArray()
            : facets.dofs();
    int[] fixed = dirichlet.dofs();
    int[] counts = new int[dofs.length];
    for (int k = 0; k < dofs.length; k++) {
      boolean isFixed = fixed.length > 0 && Arrays.binarySearch(fixed, dofs[k]) >= 0;
      counts[k] = isFixed ? FacetStates.FIXED : traced ? readers.get(local).count(dofs[k]) : 0;
    }
    int[] claims = new int[facets.count()];
    for (int f = 0; f < claims.length; f++) {
      claims[f] = coverage.get(local).claims(facets.index()[f]);
    }
    LongIndex sharedDofs = new LongIndex(shared.size());
    shared.forEach(s -> sharedDofs.add(s.dof()));
    int[] places =
        Select.where(shared.isEmpty() ? 0 : dofs.length, k -> sharedDofs.find(dofs[k]) >= 0);
    long[][] copies = new long[places.length][];
    Arrays.setAll(copies, k -> shared.get(sharedDofs.find(dofs[places[k]])).copies());
    return new FacetStates(facets.subdomain(), claims, traces, counts, places, copies);
  }

  private boolean isApart(Pair pair) {
    return apart.separates(
        partition.parts().get(pair.first()), partition.parts().get(pair.second()));
  }

  /** Letters by their pair, and then in the order of their subdomains. */
  private static <T> SortedMap<Pair, List<T>> byPair(
      List<T> letters, Function<T, Pair> pair, ToIntFunction<T> subdomain) {
    letters.sort(Comparator.comparingInt(subdomain));
    return letters.stream().collect(Collectors.groupingBy(pair, TreeMap::new, Collectors.toList()));
  }

  private <T, C> List<C> ofPart(
      List<T> letters, int part, Function<T, C> content, ToIntFunction<C> subdomain) {
    List<C> contents = new ArrayList<>();
    for (T letter : letters) {
      if (partition.partOf(subdomain.applyAsInt(content.apply(letter))) == part) {
        contents.add(content.apply(letter));
      }
    }
    return contents;
  }
}
