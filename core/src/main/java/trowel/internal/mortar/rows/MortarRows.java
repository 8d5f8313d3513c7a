package trowel.internal.mortar.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Keys;
import trowel.internal.util.Select;

/**
 * Rows of the mortar condition B u = 0: the integrals of each multiplier against the nonmortar
 * trace less the mortar one. An eliminable row determines one nonmortar unknown, which no other
 * interface reads. A few rows are non-eliminable, such as those of the patches on a narrow contact.
 *
 * @param key a key that is distinct among all sets of rows, and the same on any number of ranks
 * @param columns the {@link DofAddress} of each column, ascending; each copy of an unknown has one
 * @param firstAddress for each column, the least address among the copies of its unknown
 * @param role for each column, the row that eliminates its unknown, or one of the constants below
 * @param positions three coordinates for each row
 * @param diagonal whether each eliminated unknown appears in its own row alone
 */
public record MortarRows(
    long key,
    SparseMatrix matrix,
    long[] columns,
    long[] firstAddress,
    int[] role,
    double[] positions,
    boolean diagonal,
    SideRatios sides,
    PeriodicTerms periodic) {

  /** An unknown with a Dirichlet value. */
  public static final int FIXED = -1;

  /** An unknown of the nonmortar side that no row eliminates, as at the rim. */
  public static final int RIM = -2;

  /** A mortar unknown that has no copy, and that no other interface reads. */
  public static final int OWN_MORTAR = -3;

  /** Any other mortar unknown. */
  public static final int MORTAR = -4;

  /** An unknown at the rim of either side that has no copy, and that no other interface reads. */
  public static final int OWN_RIM = -5;

  /** Rows that are not periodic. */
  public MortarRows(
      long key,
      SparseMatrix matrix,
      long[] columns,
      long[] firstAddress,
      int[] role,
      double[] positions,
      boolean diagonal,
      SideRatios sides) {
    this(key, matrix, columns, firstAddress, role, positions, diagonal, sides, PeriodicTerms.NONE);
  }

  /** Whether an unknown can move without disturbing other rows. */
  public static boolean isOwn(int role) {
    return role == OWN_MORTAR || role == OWN_RIM;
  }

  public int count() {
    return matrix.rows();
  }

  /** Returns the eliminable rows, if there are any. */
  public Optional<MortarRows> eliminable() {
    boolean[] has = eliminableRows();
    int[] rows = Select.where(count(), row -> has[row]);
    return rows.length == 0
        ? Optional.empty()
        : Optional.of(rows.length == count() ? this : new RowSelector(this).select(key, rows));
  }

  /** Returns the non-eliminable rows, each as a set of its own. */
  public List<MortarRows> nonEliminable() {
    boolean[] has = eliminableRows();
    int[] rows = Select.where(count(), row -> !has[row]);
    if (rows.length == 0) {
      return List.of();
    }
    RowSelector selector = new RowSelector(this);
    return IntStream.of(rows)
        .mapToObj(row -> selector.select(Keys.of(key, row), new int[] {row}))
        .toList();
  }

  /** For each column, the column of the first copy of its unknown. */
  public int[] firstCopies() {
    return firstCopies(columns, firstAddress);
  }

  public static int[] firstCopies(long[] columns, long[] firstAddress) {
    int[] first = new int[columns.length];
    Arrays.setAll(
        first,
        c -> firstAddress[c] == columns[c] ? c : Arrays.binarySearch(columns, firstAddress[c]));
    return first;
  }

  /** The subdomain that owns each row: the first with a copy of the row's nonmortar unknown. */
  public int[] owners() {
    int[] owner = new int[count()];
    Arrays.fill(owner, DofAddress.subdomain(columns[0]));
    for (int column = columns.length - 1; column >= 0; column--) {
      if (role[column] >= 0) {
        owner[role[column]] = DofAddress.subdomain(columns[column]);
      }
    }
    return owner;
  }

  private boolean[] eliminableRows() {
    boolean[] has = new boolean[count()];
    for (int kind : role) {
      if (kind >= 0) {
        has[kind] = true;
      }
    }
    return has;
  }

  public void encode(Encoder out) {
    matrix.encode(out.putLong(key));
    out.putLongs(columns).putLongs(firstAddress).putInts(role).putDoubles(positions);
    sides.encode(out.putBoolean(diagonal));
    periodic.encode(out);
  }

  public static MortarRows decode(Decoder in) {
    return new MortarRows(
        in.getLong(),
        SparseMatrix.decode(in),
        in.getLongs(),
        in.getLongs(),
        in.getInts(),
        in.getDoubles(),
        in.getBoolean(),
        SideRatios.decode(in),
        PeriodicTerms.decode(in));
  }
}
