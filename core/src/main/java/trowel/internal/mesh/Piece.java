package trowel.internal.mesh;

import trowel.internal.util.Encoder;

/** A connected piece of a part: small to hold and to send, until its owner asks for the mesh. */
public interface Piece {
  /** The cells of the refined mesh. */
  long cellCount();

  /** The least coordinates, then the greatest: 2 d numbers. */
  double[] bounds();

  /** Builds the refined mesh. */
  Mesh mesh();

  void encode(Encoder out);
}
