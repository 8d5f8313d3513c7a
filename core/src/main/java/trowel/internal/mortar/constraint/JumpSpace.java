package trowel.internal.mortar.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import trowel.internal.linalg.sparse.RowBuilder;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.linalg.sparse.SparsityPattern;
import trowel.internal.linalg.sparse.SymmetricMatrix;
import trowel.internal.mesh.cell.CellMap;
import trowel.internal.mortar.multiplier.InterfaceSide;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.mortar.segment.ContactFacets;
import trowel.internal.mortar.segment.ContactSurface;
import trowel.internal.mortar.segment.FacetOverlap;
import trowel.internal.problem.FieldSampler;
import trowel.internal.problem.PointBatch;
import trowel.internal.problem.ScalarField;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Select;

/**
 * The jump j across an interface with a conductance h. It has an unknown for each unknown of the
 * nonmortar trace, also at the rim and where u is fixed. The mortar condition becomes (mu,
 * u_nonmortar + j - u_mortar) = 0, and the energy gains (h j, j), so the flux is -h j. The bond is
 * the limit j = 0, and no term of the system grows with h but the mass matrix of j.
 */
public final class JumpSpace {
  /**
   * On a sliver of a facet the functions nearly depend on each other. This share of its
   * conductance, times the share that is bare, ties them together. Constants stay as they are. With
   * 0.001, multigrid takes half as many iterations again.
   */
  private static final double TIE = 0.1;

  /**
   * The diagonal of K is about this multiple of (a phi, phi) over the distance to the cell's
   * centre, for the diffusion a. The iterations hardly change from 1.5 to 6.
   */
  private static final double STIFFNESS = 3;

  /**
   * The unknowns of j in one subdomain.
   *
   * @param dofs the unknown of u that each belongs to
   * @param mass the integrals (h phi_a, phi_b)
   * @param integrals the integral of each function
   */
  public record Share(int subdomain, int[] dofs, SymmetricMatrix mass, double[] integrals) {
    public void encode(Encoder out) {
      out.putInt(subdomain)
          .putInts(dofs)
          .putInts(mass.pattern().start())
          .putInts(mass.pattern().columns());
      out.putDoubles(mass.values()).putDoubles(integrals);
    }

    public static Share decode(Decoder in) {
      return new Share(
          in.getInt(),
          in.getInts(),
          new SymmetricMatrix(new SparsityPattern(in.getInts(), in.getInts()), in.getDoubles()),
          in.getDoubles());
    }
  }

  private final MortarInterface source;
  private final InterfaceSide side;
  private final MortarRows rows;
  private final ScalarField field;
  private final FieldSampler sampler;
  private final PointBatch points = new PointBatch();
  private final double[] sampled = new double[PointBatch.CAPACITY];

  /**
   * By the columns of the rows, whether a jump belongs to each. The tip of a crack lies on both
   * sides, and has none.
   */
  private final boolean[] hasJump;

  // By columns: (1, phi), (h, phi), and by how much (h phi, phi) exceeds the stiffness of u.
  private final double[] integrals;
  private final double[] weighted;
  private final double[] excess;

  private final SymmetricMatrix.Builder mass;
  private final List<Share> shares = new ArrayList<>();

  /** Integrates the conductance over an interface that has these rows. */
  public JumpSpace(MortarInterface source, MortarRows rows, ScalarField conductance) {
    this.source = source;
    this.rows = rows;
    side = source.nonmortar;
    field = conductance;
    sampler = new FieldSampler(side.surface.dimension);
    int count = rows.columns().length;
    hasJump = new boolean[count];
    integrals = new double[count];
    weighted = new double[count];
    excess = new double[count];
    mass = new SymmetricMatrix.Builder(count);
    for (int i = 0; i < side.facets.length; i++) {
      integrate(i);
    }
    if (source.nonmortarPart() == source.mortarPart()) {
      leaveOutTips();
    }
    if (side.surface.traces.isEmpty()) {
      matchColumnSums();
    }
    divide(mass.build());
  }

  /** The shares, in the order of their subdomains. */
  public List<Share> shares() {
    return shares;
  }

  /** The mean of the conductance over the interface. */
  public double meanConductance() {
    return DoubleStream.of(weighted).sum() / DoubleStream.of(integrals).sum();
  }

  /**
   * Returns the rows with the columns of j. A row eliminates j instead of u where j is the softer,
   * so that the solvers meet no stiff tie at any conductance.
   *
   * @param addresses of the unknowns of all shares in a row
   * @param firstAddresses for each of those, the least address among its copies
   */
  public MortarRows rows(long[] addresses, long[] firstAddresses) {
    int[] parents = Select.where(hasJump.length, c -> hasJump[c]);
    long[] columns =
        LongStream.concat(LongStream.of(rows.columns()), LongStream.of(addresses))
            .sorted()
            .toArray();
    int[] ofValue =
        LongStream.of(rows.columns()).mapToInt(a -> Arrays.binarySearch(columns, a)).toArray();
    int[] ofJump = new int[ofValue.length];
    long[] first = new long[columns.length];
    for (int c = 0; c < ofValue.length; c++) {
      first[ofValue[c]] = rows.firstAddress()[c];
    }
    for (int k = 0; k < parents.length; k++) {
      ofJump[parents[k]] = Arrays.binarySearch(columns, addresses[k]);
      first[ofJump[parents[k]]] = firstAddresses[k];
    }
    SparseMatrix b = rows.matrix();
    RowBuilder matrix = new RowBuilder(b.rows(), columns.length, 2 * b.index().length);
    for (int row = 0; row < b.rows(); row++) {
      for (int p = b.start()[row]; p < b.start()[row + 1]; p++) {
        int c = b.index()[p];
        matrix.add(ofValue[c], b.values()[p]);
        if (hasJump[c]) {
          matrix.add(ofJump[c], b.values()[p]);
        }
      }
      matrix.endRow();
    }
    int[] roles = roles(ofValue, ofJump, MortarRows.firstCopies(columns, first));
    return new MortarRows(
        rows.key(),
        matrix.build(),
        columns,
        first,
        roles,
        rows.positions(),
        rows.diagonal(),
        rows.sides());
  }

  private int[] roles(int[] ofValue, int[] ofJump, int[] firstCopy) {
    int[] copies = new int[firstCopy.length];
    IntStream.of(firstCopy).forEach(c -> copies[c]++);
    IntUnaryOperator kept = c -> copies[firstCopy[c]] == 1 ? MortarRows.OWN_RIM : MortarRows.RIM;
    double[] ofRow = new double[rows.count()];
    for (int c = 0; c < ofValue.length; c++) {
      if (rows.role()[c] >= 0 && hasJump[c]) {
        ofRow[rows.role()[c]] += excess[c];
      }
    }
    int[] roles = new int[firstCopy.length];
    for (int c = 0; c < ofValue.length; c++) {
      int role = rows.role()[c];
      boolean eliminatesJump = role >= 0 && ofRow[role] < 0;
      roles[ofValue[c]] = eliminatesJump ? kept.applyAsInt(ofValue[c]) : role;
      if (hasJump[c]) {
        roles[ofJump[c]] = eliminatesJump ? role : kept.applyAsInt(ofJump[c]);
      }
    }
    return roles;
  }

  private void integrate(int i) {
    int f = side.facets[i];
    int[] column = columns(side.surface, f);
    int n = column.length;
    double[] block = new double[n * n];
    double[] squares = new double[n];
    double[] phi = new double[n];
    double measure = 0;
    double straight = 0;
    double total = 0;
    FacetOverlap overlap = source.overlap;
    CellMap map = side.surface.map(f);
    for (int segment = side.start[i]; segment < side.start[i + 1]; segment++) {
      side.sample(segment, overlap, false);
      straight += side.segments.measure()[segment];
      for (int q = 0; q < overlap.count; q++) {
        if (q % PointBatch.CAPACITY == 0) {
          sample(map, overlap, q);
        }
        int at = MortarInterface.WIDTH * q;
        if (side.surface.traces.isEmpty()) {
          System.arraycopy(overlap.ownValues, at, phi, 0, n);
        } else {
          phi = side.trace(i).values(overlap.ownValues, at);
        }
        double weight = overlap.weight[q];
        double h = weight * sampled[q % PointBatch.CAPACITY];
        measure += weight;
        total += h;
        for (int a = 0; a < n; a++) {
          integrals[column[a]] += weight * phi[a];
          weighted[column[a]] += h * phi[a];
          squares[a] += weight * phi[a] * phi[a];
          for (int b = 0; b <= a; b++) {
            block[n * a + b] += h * phi[a] * phi[b];
          }
        }
      }
    }
    // In a body of revolution the diffusion has the weight of the turn already.
    ContactFacets facets = side.surface.facets;
    double stiffness = STIFFNESS * facets.diffusion()[f] / facets.depth()[f] * straight / measure;
    double tie =
        side.isWhole(i) ? 0 : TIE * (1 - straight / side.surface.measure[f]) * total / (n * n);
    for (int a = 0; a < n; a++) {
      hasJump[column[a]] = true;
      excess[column[a]] += block[n * a + a] - stiffness * squares[a];
      for (int b = 0; b <= a; b++) {
        mass.add(column[a], column[b], block[n * a + b] + (a == b ? n - 1 : -1) * tie);
      }
    }
  }

  /** Evaluates the conductance at a batch of the points of a segment. */
  private void sample(CellMap map, FacetOverlap overlap, int from) {
    points.setCount(Math.min(PointBatch.CAPACITY, overlap.count - from));
    for (int axis = 0; axis < side.surface.dimension; axis++) {
      for (int p = 0; p < points.count(); p++) {
        points.position(axis)[p] =
            map.position(axis, overlap.ownValues, MortarInterface.WIDTH * (from + p));
      }
    }
    sampler.evaluate(field, points, sampled);
    for (int p = 0; p < points.count(); p++) {
      if (sampled[p] <= 0) {
        throw sampler.refusal(
            field,
            sampled[p],
            points,
            p,
            "it must be positive. To insulate, give an entry with joined = false");
      }
    }
  }

  private int[] columns(ContactSurface surface, int f) {
    boolean traced = !surface.traces.isEmpty();
    int[] columns = new int[traced ? surface.traces.get(f).dofs().length : surface.vertices(f)];
    for (int k = 0; k < columns.length; k++) {
      columns[k] =
          Arrays.binarySearch(
              rows.columns(),
              traced ? surface.address(f, k) : surface.address(surface.start(f) + k));
    }
    return columns;
  }

  private void leaveOutTips() {
    int[] first = rows.firstCopies();
    boolean[] onMortar = new boolean[first.length];
    for (int facing : side.segments.facing()) {
      for (int c : columns(source.mortar.surface, facing)) {
        onMortar[first[c]] = true;
      }
    }
    for (int c = 0; c < first.length; c++) {
      hasJump[c] &= !onMortar[first[c]];
    }
  }

  /**
   * The rows correct the integrals on distorted quadrilaterals. A uniform flux gives a uniform jump
   * only if the mass matrix does so too.
   */
  private void matchColumnSums() {
    double[] ones = new double[rows.count()];
    Arrays.fill(ones, 1);
    double[] sums = new double[integrals.length];
    rows.matrix().multiplyTransposed(1, ones, sums);
    for (int c = 0; c < sums.length; c++) {
      if (hasJump[c] && Math.abs(sums[c] - integrals[c]) < 0.01 * integrals[c]) {
        mass.add(c, c, (sums[c] / integrals[c] - 1) * weighted[c]);
        integrals[c] = sums[c];
      }
    }
  }

  private void divide(SymmetricMatrix whole) {
    int[] all = Select.where(hasJump.length, c -> hasJump[c]);
    for (int from = 0, to = 0; from < all.length; from = to) {
      int subdomain = DofAddress.subdomain(rows.columns()[all[from]]);
      while (to < all.length && DofAddress.subdomain(rows.columns()[all[to]]) == subdomain) {
        to++;
      }
      int[] own = Arrays.copyOfRange(all, from, to);
      int[] dofs = IntStream.of(own).map(c -> DofAddress.dof(rows.columns()[c])).toArray();
      shares.add(new Share(subdomain, dofs, whole.block(own), Select.at(integrals, own)));
    }
  }
}
