package trowel.internal.mesh;

import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/** Coarse cells, and how many times their owner is to refine them. */
record MeshPiece(Mesh coarse, int refine) implements Piece {
  @Override
  public long cellCount() {
    return (long) coarse.cells().count() << (coarse.dimension() * refine);
  }

  @Override
  public double[] bounds() {
    return coarse.bounds();
  }

  @Override
  public Mesh mesh() {
    return coarse.refined(refine);
  }

  @Override
  public void encode(Encoder out) {
    coarse.encode(out.putInt(OF_MESH));
    out.putInt(refine);
  }

  static MeshPiece decode(Decoder in) {
    return new MeshPiece(Mesh.decode(in), in.getInt());
  }
}
