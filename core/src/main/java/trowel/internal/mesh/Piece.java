package trowel.internal.mesh;

import java.util.Optional;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/** A connected piece of a part: small to hold and to send, until its owner asks for the mesh. */
public interface Piece {
  /** The cells of the refined mesh. */
  long cellCount();

  /** The least coordinates, then the greatest: 2 d numbers. */
  double[] bounds();

  /** Builds the refined mesh. */
  Mesh mesh();

  /**
   * For a piece of a box, the grid indices of each vertex in turn. They are equal in all pieces
   * that share their {@link Cells}, and nobody writes to them.
   */
  default Optional<double[]> lattice() {
    return Optional.empty();
  }

  void encode(Encoder out);

  /** Reads what {@link #encode} wrote. */
  static Piece decode(Decoder in) {
    boolean ofBox = in.getBoolean();
    return ofBox ? BoxPiece.decode(in) : MeshPiece.decode(in);
  }
}
