package trowel.internal.linalg.dense;

/** A dense symmetric matrix, as its lower triangle with one column after the other. */
public record PackedSymmetric(int size, Slabs.Slice entries) {
  public static long length(int size) {
    return PackedTrapezoid.entries(size, size);
  }

  public static PackedSymmetric of(LowerTriangle a) {
    return of(a, Slabs.Slice.of(length(a.size())));
  }

  public static PackedSymmetric of(LowerTriangle a, Slabs.Slice room) {
    PackedTrapezoid.pack(
        a.values(), a.offset(), a.stride(), a.size(), a.size(), room.values(), room.offset());
    return new PackedSymmetric(a.size(), room);
  }

  /** Returns the principal submatrix A[rows, rows], with both triangles. */
  public DenseMatrix principalBlock(int[] rows) {
    int m = rows.length;
    double[] packed = entries.values();
    int[] top = new int[m];
    for (int k = 0; k < m; k++) {
      top[k] = entries.offset() + (int) PackedTrapezoid.entries(size, rows[k]) - rows[k];
    }
    double[] block = new double[m * m];
    for (int j = 0; j < m; j++) {
      for (int i = j, column = rows[j], first = top[j]; i < m; i++) {
        // Of the two places, that in the lower triangle has the earlier column.
        block[i + j * m] =
            block[j + i * m] = packed[Math.min(first, top[i]) + Math.max(column, rows[i])];
      }
    }
    return new DenseMatrix(m, m, block);
  }

  /**
   * Copies the triangle to the top left of a larger one, whose other rows are left as they were.
   */
  public LowerTriangle unpack(int largerSize, Workspace work) {
    int stride = largerSize | 1;
    double[] a = work.factor(stride * largerSize);
    for (int j = 0, at = entries.offset(); j < size; at += size - j++) {
      System.arraycopy(entries.values(), at, a, j + j * stride, size - j);
    }
    return new LowerTriangle(a, 0, largerSize, stride);
  }
}
