package trowel.internal.element;

import java.util.Arrays;
import java.util.stream.IntStream;
import trowel.internal.linalg.Dense;
import trowel.internal.mesh.Cells;
import trowel.internal.mesh.Mesh;
import trowel.internal.mesh.Neighbours;
import trowel.internal.mesh.Shape;
import trowel.internal.util.Buckets;
import trowel.internal.util.Ints;
import trowel.internal.util.Keys;
import trowel.internal.util.Select;

/**
 * Functions whose means agree across each facet: those of Crouzeix and Raviart on simplices, and of
 * Rannacher and Turek on other cells. The unknowns are those means.
 */
final class FacetSpace implements Space {
  private final Mesh mesh;
  private final Buckets dofs;

  /** For each unknown, one of its cells, and its side there. */
  private final int[] cellOf;

  private final int[] sideOf;

  FacetSpace(Mesh mesh) {
    this.mesh = mesh;
    Cells cells = mesh.cells();
    Neighbours neighbours = cells.neighbours();
    int[] start = new int[cells.count() + 1];
    Ints numbers = new Ints();
    Ints firstCell = new Ints();
    Ints firstSide = new Ints();
    for (int cell = 0; cell < cells.count(); cell++) {
      for (int side = 0; side < cells.shape(cell).facets().length; side++) {
        int other = neighbours.beyond(cell, side);
        if (other < 0 || other > cell) {
          numbers.add(firstCell.size());
          firstCell.add(cell);
          firstSide.add(side);
        } else {
          numbers.add(numbers.get(start[other] + sideNamed(other, key(cell, side))));
        }
      }
      start[cell + 1] = numbers.size();
    }
    dofs = new Buckets(start, numbers.toArray());
    cellOf = firstCell.toArray();
    sideOf = firstSide.toArray();
  }

  @Override
  public Mesh mesh() {
    return mesh;
  }

  @Override
  public int size() {
    return cellOf.length;
  }

  @Override
  public Buckets dofs() {
    return dofs;
  }

  @Override
  public long key(int dof) {
    return key(cellOf[dof], sideOf[dof]);
  }

  @Override
  public double[] positions(double[] coordinates) {
    return atCentres(coordinates, mesh.dimension());
  }

  @Override
  public double[] fromVertices(double[] values) {
    return atCentres(values, 1);
  }

  /** Of the facets, from d numbers at each vertex. */
  private double[] atCentres(double[] atVertices, int d) {
    double[] centres = new double[d * size()];
    for (int dof = 0; dof < size(); dof++) {
      int[] corners = mesh.cells().shape(cellOf[dof]).facets()[sideOf[dof]];
      for (int corner : corners) {
        for (int axis = 0; axis < d; axis++) {
          centres[d * dof + axis] +=
              atVertices[d * mesh.cells().vertex(cellOf[dof], corner) + axis] / corners.length;
        }
      }
    }
    return centres;
  }

  @Override
  public int[] on(int facet) {
    return new int[] {
      dofs.items()[dofs.start()[mesh.skin().cell()[facet]] + mesh.skin().side()[facet]]
    };
  }

  /** The facet's own unknown comes first. */
  @Override
  public FacetTrace trace(int facet) {
    int cell = mesh.skin().cell()[facet];
    int side = mesh.skin().side()[facet];
    Shape shape = mesh.cells().shape(cell);
    Dense basis = FacetMeans.basis(mesh, cell);
    int[] order =
        IntStream.range(0, basis.columns()).map(k -> (side + k) % basis.columns()).toArray();
    return new FacetTrace(
        Select.at(dofs.get(cell), order),
        shape.facets()[side].length,
        basis.block(FacetMeans.functionsOn(shape, side), order));
  }

  @Override
  public Buckets neighbourhoods() {
    Buckets corners = mesh.skinCorners();
    int[] dofAt = new int[corners.items().length];
    for (int facet = 0; facet < corners.count(); facet++) {
      Arrays.fill(dofAt, corners.start()[facet], corners.start()[facet + 1], on(facet)[0]);
    }
    Buckets atVertices = Buckets.of(corners.items(), mesh.vertexCount());
    return new Buckets(atVertices.start(), Select.at(dofAt, atVertices.items()));
  }

  /** C' A C, where C is the basis. */
  @Override
  public void turnMatrices(CellBatch batch, double[] matrices) {
    int n = batch.size();
    int functions = batch.table().count();
    double[] whole = new double[functions * functions];
    double[] column = new double[functions];
    for (int c = 0; c < n; c++) {
      double[] basis = basis(batch, c).values();
      for (int i = 0, entry = 0; i < functions; i++) {
        for (int j = 0; j <= i; j++, entry++) {
          whole[i + j * functions] = matrices[entry * n + c];
          whole[j + i * functions] = matrices[entry * n + c];
        }
      }
      for (int a = 0, entry = 0; a * functions < basis.length; a++) {
        for (int i = 0; i < functions; i++) {
          column[i] = dot(whole, i * functions, basis, a * functions, functions);
        }
        for (int b = 0; b <= a; b++, entry++) {
          matrices[entry * n + c] = dot(column, 0, basis, b * functions, functions);
        }
      }
    }
  }

  @Override
  public void turnVectors(CellBatch batch, double[] vectors) {
    int n = batch.size();
    double[] column = new double[batch.table().count()];
    for (int c = 0; c < n; c++) {
      Dense basis = basis(batch, c);
      for (int i = 0; i < column.length; i++) {
        column[i] = vectors[i * n + c];
      }
      for (int a = 0; a < basis.columns(); a++) {
        vectors[a * n + c] = dot(column, 0, basis.values(), a * column.length, column.length);
      }
    }
  }

  @Override
  public double[] coefficients(int cell, double[] values) {
    Dense basis = FacetMeans.basis(mesh, cell);
    double[] coefficients = new double[basis.rows()];
    for (int a = 0; a < basis.columns(); a++) {
      for (int i = 0; i < basis.rows(); i++) {
        coefficients[i] += basis.get(i, a) * values[dofs.items()[dofs.start()[cell] + a]];
      }
    }
    return coefficients;
  }

  @Override
  public double[] atVertices(double[] values) {
    double[] means = new double[mesh.vertexCount()];
    int[] counts = new int[means.length];
    for (int cell = 0; cell < dofs.count(); cell++) {
      double[] coefficients = coefficients(cell, values);
      for (int corner = 0; corner < mesh.cells().shape(cell).vertices(); corner++) {
        int vertex = mesh.cells().vertex(cell, corner);
        means[vertex] += (coefficients[corner] - means[vertex]) / ++counts[vertex];
      }
    }
    return means;
  }

  private Dense basis(CellBatch batch, int c) {
    return batch.isAffine()
        ? FacetMeans.affineBasis(batch.table().shape())
        : FacetMeans.basis(mesh, batch.cells()[c]);
  }

  private long key(int cell, int side) {
    long sum = 0;
    for (int corner : mesh.cells().shape(cell).facets()[side]) {
      sum += Keys.mix(mesh.keys()[mesh.cells().vertex(cell, corner)]);
    }
    return sum;
  }

  private int sideNamed(int cell, long key) {
    int side = 0;
    while (key(cell, side) != key) {
      side++;
    }
    return side;
  }

  private static double dot(double[] x, int xo, double[] y, int yo, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += x[xo + i] * y[yo + i];
    }
    return sum;
  }
}
