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
    Cells cells = coarse.cells();
    Skin skin = coarse.skin();
    out.putBoolean(false).putInt(cells.dimension()).putInt(cells.vertexCount());
    out.putInts(cells.start()).putInts(cells.vertices());
    out.putInts(skin.cell()).putInts(skin.side()).putInts(skin.zone());
    out.putDoubles(coarse.coordinates()).putLongs(coarse.keys()).putInts(coarse.zone());
    out.putInt(refine);
  }

  static MeshPiece decode(Decoder in) {
    Cells cells = new Cells(in.getInt(), in.getInt(), in.getInts(), in.getInts());
    Skin skin = new Skin(in.getInts(), in.getInts(), in.getInts());
    Mesh coarse = new Mesh(cells, in.getDoubles(), in.getLongs(), in.getInts(), skin);
    return new MeshPiece(coarse, in.getInt());
  }
}
