package trowel.internal.decomposition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.Placement;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.Mail;
import trowel.internal.element.Element;
import trowel.internal.mesh.Cutter;
import trowel.internal.mesh.Mesh;
import trowel.internal.mesh.Piece;
import trowel.internal.problem.Material;
import trowel.internal.problem.Part;
import trowel.internal.problem.PartSource;
import trowel.internal.problem.Physics;
import trowel.internal.util.Bounds;
import trowel.internal.util.Buckets;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.InputException;
import trowel.internal.util.Select;
import trowel.internal.util.Text;

/**
 * The parts, cut into subdomains and dealt out to the ranks. Subdomains are numbered part by part,
 * in a way that does not depend on the ranks.
 */
public final class Partition {
  /** Memory that a run needs at the very least. */
  private static final double BYTES_PER_CELL = 60;

  /**
   * What every rank knows of a subdomain.
   *
   * @param piece on the ranks that cut its part
   */
  private record Outline(int part, long cells, double[] bounds, @Nullable Piece piece) {
    void encode(Encoder out) {
      out.putInt(part).putLong(cells).putDoubles(bounds);
    }

    static Outline decode(Decoder in) {
      return new Outline(in.getInt(), in.getLong(), in.getDoubles(), null);
    }
  }

  private record Parcel(int subdomain, Piece piece) {}

  private final Communicator comm;
  private final int dimension;
  private final Element element;
  private final List<Part> parts;
  private final List<String> origins;
  private final List<double[]> partBounds;
  private final Physics physics;
  private final int subdomainCells;
  private final int[] partOf;
  private final long[] cells;
  private final List<double[]> bounds;
  private final Buckets pieces;
  private final Placement placement;
  private final List<Subdomain> subdomains = new ArrayList<>();

  /** Collective. */
  public Partition(
      List<PartSource> sources,
      int refine,
      Element element,
      Physics given,
      OptionalInt size,
      Communicator comm) {
    this.comm = comm;
    this.element = element;
    List<Parts.Entry> entries = Parts.read(sources, comm);
    parts = entries.stream().map(Parts.Entry::part).toList();
    origins = entries.stream().map(entry -> entry.source().origin()).toList();
    partBounds = entries.stream().map(Parts.Entry::bounds).toList();
    dimension = partBounds.get(0).length / 2;
    physics =
        given.atScale(Bounds.diagonal(partBounds.stream().reduce(Bounds::union).orElseThrow()));
    physics.check(dimension, parts);
    entries.forEach(entry -> entry.require(element));
    requireRoom(entries, refine);
    subdomainCells = size.orElseGet(() -> automaticSize(entries));
    List<Outline> outlines = cut(entries, refine);
    partOf = outlines.stream().mapToInt(Outline::part).toArray();
    cells = outlines.stream().mapToLong(Outline::cells).toArray();
    bounds = outlines.stream().map(Outline::bounds).toList();
    pieces = Buckets.of(partOf, parts.size());
    placement =
        Placement.balance(
            dimension,
            Bounds.concatenate(bounds.stream().map(Bounds::centre).toList()),
            outlines.stream()
                .mapToDouble(o -> work(o.cells, entries.get(o.part).simplices()))
                .toArray(),
            comm.size());
    for (Parcel parcel : distribute(outlines, entries, refine)) {
      subdomains.add(open(parcel));
    }
  }

  public Communicator comm() {
    return comm;
  }

  public int dimension() {
    return dimension;
  }

  public Element element() {
    return element;
  }

  public List<Part> parts() {
    return parts;
  }

  /** Where the user wrote a part. */
  String origin(int part) {
    return origins.get(part);
  }

  public int subdomainCells() {
    return subdomainCells;
  }

  public Placement placement() {
    return placement;
  }

  /** This rank's, in order. */
  public List<Subdomain> subdomains() {
    return subdomains;
  }

  /** The place of one of this rank's subdomains among them. */
  int localIndex(int subdomain) {
    return Collections.binarySearch(
        subdomains, null, (s, unused) -> Integer.compare(s.id(), subdomain));
  }

  public int[] subdomainsOf(int part) {
    return pieces.get(part);
  }

  int partOf(int subdomain) {
    return partOf[subdomain];
  }

  public long cellsOf(int part) {
    return LongStream.of(Select.at(cells, subdomainsOf(part))).sum();
  }

  boolean isCut(int part) {
    return pieces.start()[part + 1] - pieces.start()[part] > 1;
  }

  /** Of every subdomain. */
  public List<double[]> bounds() {
    return bounds;
  }

  double[] boundsOfPart(int part) {
    return partBounds.get(part);
  }

  public List<Material> materials(int part) {
    List<Material> materials = new ArrayList<>();
    for (int zone = 0; zone < parts.get(part).zones().cells().size(); zone++) {
      materials.add(physics.material(dimension, parts.get(part), zone));
    }
    return materials;
  }

  /** Smaller subdomains are cheaper to factorize, and the coarse problem pays for them. */
  private int automaticSize(List<Parts.Entry> entries) {
    double surplus =
        entries.stream().mapToDouble(e -> e.simplices() ? e.cells() : -e.cells()).sum();
    return (dimension == 2 ? 5000 : 1800)
        * (surplus > 0 ? simplicesPerVertex() : 1)
        / (element.isOnFacets() ? dimension : 1);
  }

  private int simplicesPerVertex() {
    return dimension == 2 ? 2 : 6;
  }

  /** Between the growth of the factor's size and that of its flops. */
  private double work(long cellCount, boolean simplices) {
    double vertices = (double) cellCount / (simplices ? simplicesPerVertex() : 1);
    return Math.pow(vertices, dimension == 2 ? 1.2 : 1.5);
  }

  private void requireRoom(List<Parts.Entry> entries, int refine) {
    double total =
        entries.stream().mapToDouble(Parts.Entry::cells).sum() * Math.pow(2, dimension * refine);
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (total * BYTES_PER_CELL > heap * comm.size()) {
      throw new InputException(
          ("the mesh has %s cells and needs more than %s GB of memory, where the heap is %s GB;"
                  + " use fewer cells or refinements, or more hosts")
              .formatted(
                  Text.number(total),
                  Text.number(total * BYTES_PER_CELL / 1e9),
                  Text.number(heap / 1e9)));
    }
  }

  /** Every rank cuts the plain boxes, which is no work. One rank cuts each mesh. */
  private List<Outline> cut(List<Parts.Entry> entries, int refine) {
    List<Outline> plain = new ArrayList<>();
    List<Outline> mine = new ArrayList<>();
    for (int part = 0; part < entries.size(); part++) {
      Parts.Entry entry = entries.get(part);
      Mesh mesh = entry.mesh();
      if (entry.source() instanceof PartSource.FromBox from) {
        if (isPlain(entry, part, refine)) {
          describe(part, Cutter.cut(from.box(), refine, subdomainCells), plain);
        } else if (part % comm.size() == comm.rank()) {
          mesh = from.box().mesh();
        }
      }
      if (mesh != null) {
        List<Material> materials = materials(part);
        describe(
            part,
            Cutter.cut(mesh, refine, subdomainCells, m -> MaterialLabels.of(m, materials)),
            mine);
      }
    }
    plain.addAll(new Mail<>(comm, Outline::encode, Outline::decode).toAll(mine));
    plain.sort(Comparator.comparingInt(Outline::part));
    return plain;
  }

  /** A box that is cut by its indices alone, because it is small or of one material. */
  private boolean isPlain(Parts.Entry entry, int part, int refine) {
    return entry.source() instanceof PartSource.FromBox
        && (entry.cells() << (dimension * refine) <= subdomainCells
            || !MaterialLabels.mayJump(materials(part).get(0)));
  }

  private static void describe(int part, List<Piece> pieces, List<Outline> outlines) {
    pieces.forEach(p -> outlines.add(new Outline(part, p.cellCount(), p.bounds(), p)));
  }

  private List<Parcel> distribute(List<Outline> outlines, List<Parts.Entry> entries, int refine) {
    Mail<Parcel> mail =
        new Mail<>(
            comm,
            (parcel, out) -> parcel.piece.encode(out.putInt(parcel.subdomain)),
            in -> new Parcel(in.getInt(), Piece.decode(in)));
    for (int s = 0; s < outlines.size(); s++) {
      Piece piece = outlines.get(s).piece;
      int owner = placement.rankOf(s);
      if (piece != null
          && (owner == comm.rank() || !isPlain(entries.get(partOf[s]), partOf[s], refine))) {
        mail.send(owner, new Parcel(s, piece));
      }
    }
    return mail.deliver().stream().sorted(Comparator.comparingInt(Parcel::subdomain)).toList();
  }

  private Subdomain open(Parcel parcel) {
    int id = parcel.subdomain;
    int part = partOf[id];
    String whole = "part \"" + parts.get(part).name() + "\"";
    String name =
        isCut(part)
            ? "subdomain "
                + id
                + " of "
                + whole
                + ", round "
                + Text.point(Bounds.centre(bounds.get(id)))
            : whole;
    Mesh mesh = parcel.piece.mesh();
    return new Subdomain(id, part, name, element.on(mesh), materials(part), parcel.piece.lattice());
  }
}
