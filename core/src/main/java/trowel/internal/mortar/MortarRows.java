package trowel.internal.mortar;

import trowel.internal.linalg.SparseMatrix;
import java.util.Arrays;
import trowel.internal.util.Buckets;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.LongIndex;
import java.util.stream.LongStream;
import trowel.internal.util.Select;

/**
 * Rows of the mortar condition B u = 0: the integrals of each multiplier against the nonmortar trace
 * less the mortar one. Each row determines one unknown, its slave, which no other interface reads.
 * The one row of an interface without interior nodes has no slave.
 *
 * @param name distinct among all sets of rows, and the same on any number of ranks
 * @param columns the {@link Address} of each column, ascending
 * @param original for each column, the least address among the copies of its unknown
 * @param role for each column, the row whose slave it is a copy of, or one of the constants
 * @param positions of each row, three coordinates
 * @param diagonal whether each slave appears in its own row alone
 * @param contrast the nonmortar diffusion over the mortar one
 */
public record MortarRows(
    long name,
    SparseMatrix matrix,
    long[] columns,
    long[] original,
    int[] role,
    double[] positions,
    boolean diagonal,
    double contrast) {

  /** An unknown with a Dirichlet value. */
  public static final int FIXED = -1;

  /** A nonmortar unknown at the rim. */
  public static final int RIM = -2;

  /** A mortar unknown that has no copy, and that no other interface reads. */
  public static final int OWN_MORTAR = -3;

  /** Any other mortar unknown. */
  public static final int MORTAR = -4;

  public int count() {
    return matrix.rows();
  }

  public boolean hasSlaves() {
    for (int kind : role) {
      if (kind >= 0) {
        return true;
      }
    }
    return false;
  }

  /** The subdomain that each row belongs to: the first that has a copy of its slave. */
  public int[] owners() {
    int[] owner = new int[count()];
    Arrays.fill(owner, Address.subdomain(columns[0]));
    for (int column = columns.length - 1; column >= 0; column--) {
      if (role[column] >= 0) {
        owner[role[column]] = Address.subdomain(columns[column]);
      }
    }
    return owner;
  }

  /** Some of the rows, which must be {@link #diagonal}, with the columns that they need. */
  public MortarRows select(long newName, int[] rows, Buckets slaves) {
    LongIndex needed = new LongIndex(4 * rows.length);
    for (int row : rows) {
      for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
        needed.add(matrix.index()[k]);
      }
      for (int column : slaves.get(row)) {
        needed.add(column);
      }
    }
    int[] kept = LongStream.of(needed.sortedKeys()).mapToInt(Math::toIntExact).toArray();
    SparseMatrix.Builder entries = new SparseMatrix.Builder(rows.length, kept.length);
    for (int i = 0; i < rows.length; i++) {
      for (int k = matrix.start()[rows[i]]; k < matrix.start()[rows[i] + 1]; k++) {
        entries.add(i, Arrays.binarySearch(kept, matrix.index()[k]), matrix.values()[k]);
      }
    }
    int[] roles = Select.at(role, kept);
    for (int c = 0; c < roles.length; c++) {
      int kind = roles[c] == OWN_MORTAR ? MORTAR : roles[c]; // the other rows may read it
      roles[c] = kind < 0 ? kind : Arrays.binarySearch(rows, kind);
    }
    return new MortarRows(
        newName,
        entries.build(),
        Select.at(columns, kept),
        Select.at(original, kept),
        roles,
        Select.at(positions, rows, 3),
        diagonal,
        contrast);
  }

  public void encode(Encoder out) {
    matrix.encode(out.putLong(name));
    out.putLongs(columns).putLongs(original).putInts(role).putDoubles(positions);
    out.putBoolean(diagonal).putDouble(contrast);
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
        in.getDouble());
  }
}
