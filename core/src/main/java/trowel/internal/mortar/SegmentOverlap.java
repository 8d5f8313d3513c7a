package trowel.internal.mortar;

/** The overlap of two segments, as an interval of the first one's parameter. */
final class SegmentOverlap extends Overlap {
  private static final double GAUSS = 0.5 / Math.sqrt(3);

  private double length;
  private double first; // where the opposite segment begins and ends
  private double last;
  private double from;
  private double to;

  @Override
  double clip(Surface s, int f, Surface t, int g) {
    int a = s.start(f);
    int b = t.start(g);
    length = s.measure[f];
    double nx = s.normal[3 * f];
    double ny = s.normal[3 * f + 1];
    double x0 = t.x(b, 0) - s.x(a, 0);
    double y0 = t.x(b, 1) - s.x(a, 1);
    double x1 = t.x(b + 1, 0) - s.x(a, 0);
    double y1 = t.x(b + 1, 1) - s.x(a, 1);
    first = (y0 * nx - x0 * ny) / length;
    last = (y1 * nx - x1 * ny) / length;
    from = last > 0 ? last : 0; // opposite segments run in opposite directions
    to = first < 1 ? first : 1;
    if (to <= from) {
      return 0;
    }
    double height = x0 * nx + y0 * ny;
    double slope = (x1 * nx + y1 * ny - height) / (last - first);
    gap =
        Math.max(
            Math.abs(height + slope * (from - first)), Math.abs(height + slope * (to - first)));
    return (to - from) * length;
  }

  @Override
  void sample(boolean byVertex) {
    count = 0;
    if (byVertex && from < 0.5 && to > 0.5) {
      sample(from, 0.5);
      sample(0.5, to);
    } else {
      sample(from, to);
    }
  }

  private void sample(double low, double high) {
    for (int sign = -1; sign <= 1; sign += 2) {
      double xi = (low + high) / 2 + sign * GAUSS * (high - low);
      double eta = (xi - first) / (last - first);
      weight[count] = (high - low) * length / 2;
      own[WIDTH * count] = 1 - xi;
      own[WIDTH * count + 1] = xi;
      opposite[WIDTH * count] = 1 - eta;
      opposite[WIDTH * count + 1] = eta;
      count++;
    }
  }
}
