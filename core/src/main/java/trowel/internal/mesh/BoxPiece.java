package trowel.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import trowel.internal.linalg.SparseMatrix;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Keys;

/**
 * A block of a refined box. A vertex's key is the hash of its number in the whole box.
 *
 * @param offset the indices of the block's first lines in the whole box
 * @param whole the intervals of the whole box along each axis
 */
record BoxPiece(Box block, int[] offset, int[] whole) implements Piece {
  static BoxPiece whole(Box box) {
    return new BoxPiece(box, new int[box.dimension()], box.counts());
  }

  @Override
  public long cellCount() {
    return block.cellCount();
  }

  @Override
  public double[] bounds() {
    return block.bounds();
  }

  @Override
  public Mesh mesh() {
    Lattice lattice = Lattices.SHARED.get(block.shape(), block.counts());
    int d = block.dimension();
    double[] coordinates = new double[d * lattice.cells().vertexCount()];
    long[] keys = new long[lattice.cells().vertexCount()];
    int layers = d == 2 ? 1 : block.lines()[2].length;
    for (int k = 0; k < layers; k++) {
      for (int j = 0; j < block.lines()[1].length; j++) {
        fillRow(j, k, coordinates, keys);
      }
    }
    return new Mesh(lattice.cells(), coordinates, keys, lattice.zone(), lattice.skin(cuts()));
  }

  @Override
  public Optional<double[]> lattice() {
    return Optional.of(Lattices.SHARED.get(block.shape(), block.counts()).indices());
  }

  @Override
  public Offspring refined(Mesh mesh) {
    return new Offspring(
        new BoxPiece(block.refined(1), doubled(offset), doubled(whole)),
        Lattices.SHARED.get(block.shape(), block.counts()).interpolation());
  }

  /** Blocks of this one, with their rows of its interpolation. */
  List<Offspring> cut(SparseMatrix interpolation, int maxCells) {
    List<Offspring> children = new ArrayList<>();
    for (BoxPiece inner : BoxCutter.cut(block, maxCells)) {
      int[] moved = offset.clone();
      Arrays.setAll(moved, axis -> offset[axis] + inner.offset[axis]);
      children.add(
          new Offspring(
              new BoxPiece(inner.block, moved, whole), interpolation.select(inner.numbers())));
    }
    return children;
  }

  /** Of its vertices in the whole box. */
  private int[] numbers() {
    int[] numbers = {0};
    for (int axis = whole.length - 1; axis >= 0; axis--) {
      int[] outer = numbers;
      int lines = block.lines()[axis].length;
      numbers = new int[outer.length * lines];
      for (int k = 0; k < numbers.length; k++) {
        numbers[k] = outer[k / lines] * (whole[axis] + 1) + offset[axis] + k % lines;
      }
    }
    return numbers;
  }

  private static int[] doubled(int[] counts) {
    return IntStream.of(counts).map(count -> 2 * count).toArray();
  }

  @Override
  public void encode(Encoder out) {
    out.putInt(OF_BOX).putInts(offset).putInts(whole).putInt(block.shape().vertices());
    for (double[] line : block.lines()) {
      out.putDoubles(line);
    }
  }

  static BoxPiece decode(Decoder in) {
    int[] offset = in.getInts();
    int[] whole = in.getInts();
    Shape shape = Shape.of(whole.length, in.getInt());
    double[][] lines = new double[whole.length][];
    for (int axis = 0; axis < lines.length; axis++) {
      lines[axis] = in.getDoubles();
    }
    return new BoxPiece(new Box(lines, shape), offset, whole);
  }

  private void fillRow(int j, int k, double[] coordinates, long[] keys) {
    int d = block.dimension();
    double[][] lines = block.lines();
    double[] x = lines[0];
    long layer = d == 2 ? 0 : offset[2] + k;
    long number = offset[0] + (whole[0] + 1L) * (offset[1] + j + (whole[1] + 1L) * layer);
    int first = x.length * (j + lines[1].length * k);
    for (int i = 0; i < x.length; i++) {
      int v = first + i;
      keys[v] = Keys.mix(number + i);
      coordinates[d * v] = x[i];
      coordinates[d * v + 1] = lines[1][j];
      if (d == 3) {
        coordinates[d * v + 2] = lines[2][k];
      }
    }
  }

  /** A bit for each wall of the lattice beyond which the box goes on. */
  private int cuts() {
    int cuts = 0;
    for (int axis = 0; axis < whole.length; axis++) {
      int end = offset[axis] + block.lines()[axis].length - 1;
      cuts |= ((offset[axis] > 0 ? 1 : 0) | (end < whole[axis] ? 2 : 0)) << (2 * axis);
    }
    return cuts;
  }
}
