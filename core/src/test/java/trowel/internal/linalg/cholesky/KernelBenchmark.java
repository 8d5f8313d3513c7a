package trowel.internal.linalg.cholesky;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import trowel.internal.linalg.dense.Blas;
import trowel.internal.linalg.dense.DenseCholesky;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.linalg.dense.PackedTrapezoid;
import trowel.internal.linalg.dense.Workspace;

/** The work on one subdomain, beside the limits of the machine. Run scripts/microbenchmark. */
@Fork(1)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
  /** Enough that no cache holds it. */
  private static final int MEMORY = 1 << 25;

  /** JMH reports these by the second. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Work {
    public double gigaflops;
    public double gigabytes;
  }

  /** A Q1 subdomain of the benchmarks, with all its surface on the trace. */
  @State(Scope.Thread)
  public static class Subdomain {
    @Param({"65x65", "13x13x13"})
    public String nodes;

    final Workspace workspace = new Workspace();
    final List<DenseCholesky> schurs = new ArrayList<>();
    Matrices.Grid grid;
    SymbolicCholesky plan;
    double[] values;
    double[] load;
    double flops;
    double interiorFlops;

    @Setup
    public void prepare() {
      grid =
          Matrices.Grid.of(Stream.of(nodes.split("x", -1)).mapToInt(Integer::parseInt).toArray());
      plan = grid.plan(grid.surface());
      values = Matrices.positive(grid.pattern(), new Random(1)).values();
      load = new double[grid.pattern().size()];
      int n = grid.surface().length;
      flops = plan.flops(true) + Math.pow(n, 3) / 3;
      interiorFlops = plan.flops(false);
      while (schurs.size() * PackedTrapezoid.entries(n, n) < MEMORY) {
        schurs.add(schur());
      }
    }

    DenseCholesky schur() {
      Arrays.fill(load, 1);
      return Matrices.factor(plan.condense(values, load, null, workspace));
    }
  }

  @State(Scope.Thread)
  public static class Operands {
    final DenseMatrix square = Matrices.random(512, 512, new Random(2));
    final double[] product = new double[512 * 512];
    final DenseMatrix wide = Matrices.random(1024, MEMORY / 1024, new Random(3));
    final double[] sums = new double[MEMORY / 1024];
  }

  @Benchmark
  public SymbolicCholesky analysis(Subdomain subdomain) {
    return subdomain.grid.plan(subdomain.grid.surface());
  }

  @Benchmark
  public DenseCholesky schurComplementAndItsFactor(Subdomain subdomain, Work work) {
    work.gigaflops += subdomain.flops / 1e9;
    return subdomain.schur();
  }

  @Benchmark
  public void interiorFactorAndSolve(Subdomain subdomain, Work work) {
    work.gigaflops += subdomain.interiorFlops / 1e9;
    Arrays.fill(subdomain.load, 1);
    subdomain.plan.factorize(subdomain.values, subdomain.workspace).solve(subdomain.load);
  }

  /** An iteration reads every factor twice from memory: for a product, and for a solve. */
  @Benchmark
  public void iteration(Subdomain subdomain, Work work) {
    int n = subdomain.grid.surface().length;
    for (boolean solves : List.of(false, true)) {
      for (DenseCholesky schur : subdomain.schurs) {
        Arrays.fill(subdomain.load, 0, n, 1);
        if (solves) {
          schur.solve(subdomain.load, 0);
        } else {
          schur.multiply(subdomain.load, 0);
        }
        work.gigabytes += 8e-9 * (double) PackedTrapezoid.entries(n, n);
      }
    }
  }

  @Benchmark
  public void limitOfDgemm(Operands operands, Work work) {
    double[] a = operands.square.values();
    Blas.gemm(false, false, 512, 512, 512, 1, a, 0, 512, a, 0, 512, 0, operands.product, 0, 512);
    work.gigaflops += 2e-9 * 512 * 512 * 512;
  }

  @Benchmark
  public void limitOfMemory(Operands operands, Work work) {
    operands.wide.multiplyTransposed(1, operands.square.values(), 0, 0, operands.sums, 0);
    work.gigabytes += 8e-9 * MEMORY;
  }
}
