package trowel.internal.plate;

import java.util.List;
import trowel.internal.spectral.Edge;
import trowel.internal.spectral.Rectangle;

/** A rectangle of a part. Its number is that of its subdomain. */
record Tile(int id, int part, Rectangle rectangle) {
  Side side(Edge edge) {
    return new Side(this, edge);
  }

  int degree() {
    return rectangle.degree();
  }

  /** Adds the tiles between some lines along x and y, numbered by their place. */
  static void addAll(List<Tile> tiles, int part, int degree, double[] x, double[] y) {
    for (int j = 1; j < y.length; j++) {
      for (int i = 1; i < x.length; i++) {
        double[] bounds = {x[i - 1], y[j - 1], x[i], y[j]};
        tiles.add(new Tile(tiles.size(), part, new Rectangle(bounds, degree)));
      }
    }
  }
}
