package trowel.internal.flow;

/** Refines the built-in mesh in the coordinates of its charts, so that new vertices lie on the profiles. Collective. */
final class Fitting {
  private final List<Block> blocks;
  private Partition partition;

  /** The charts' coordinates at the vertices of each of this rank's subdomains. */
  private List<double[]> round;

  private List<double[]> out;

  /** The partition has one part for each block, and has not been refined. */
  Fitting(List<Block> blocks, Partition first) {
    this.blocks = blocks;
    partition = first;
    round = first.subdomains().stream().map(s -> blocks.get(s.part()).coordinate(0, s.mesh())).toList();
    out = first.subdomains().stream().map(s -> blocks.get(s.part()).coordinate(1, s.mesh())).toList();
  }

  /** The next partition. */
  Partition refined() {
    Partition next = partition.next(IntStream.range(0, round.size()).mapToObj(this::refined).toList());
    Transfer transfer = next.transferFrom(partition.placement());
    round = transfer.prolong(round);
    out = transfer.prolong(out);
    partition = next;
    return next;
  }

  private Offspring refined(int local) {
    Subdomain subdomain = partition.subdomains().get(local);
    Offspring straight = subdomain.piece().refined(subdomain.mesh());
    SparseMatrix interpolation = straight.interpolation();
    Mesh fitted = blocks.get(subdomain.part()).placed(straight.piece().mesh(), times(interpolation, round.get(local)), times(interpolation, out.get(local)));
    return new Offspring(straight.piece().share(fitted, IntStream.range(0, fitted.cells().count()).toArray()), interpolation);
  }

  private static double[] times(SparseMatrix matrix, double[] x) {
    double[] product = new double[matrix.rows()];
    matrix.multiply(1, x, product);
    return product;
  }
}
