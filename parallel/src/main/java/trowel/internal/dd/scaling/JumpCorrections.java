package trowel.internal.dd.scaling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import trowel.internal.dd.layout.DofGroup;
import trowel.internal.dd.layout.Scatter;

/** The step I + C, where C is a sum of corrections that all read the same trace. */
public final class JumpCorrections implements AveragingStep {
  private final Scatter scatter;
  private final List<? extends JumpCorrection> corrections;
  private final double[][] values;
  private final double[][] results;

  /** Takes a correction for each group of the scatter. */
  public JumpCorrections(Scatter scatter, List<? extends JumpCorrection> corrections) {
    this.scatter = scatter;
    this.corrections = corrections;
    values = scatter.buffers();
    results = scatter.buffers();
  }

  @Override
  public void apply(double[] trace) {
    scatter.gather(trace, values);
    for (int j = 0; j < values.length; j++) {
      corrections.get(j).correct(values[j], results[j]);
    }
    scatter.scatterAdd(results, trace);
  }

  /** Where a constant has no jump, a group's values can be taken relative to its first. */
  @Override
  public void applyToSum(double[] high, double[] low) {
    scatter.gather(high, results);
    scatter.gather(low, values);
    for (int j = 0; j < values.length; j++) {
      double level = keepsConstants(j) ? results[j][0] : 0;
      for (int k = 0; k < values[j].length; k++) {
        values[j][k] += results[j][k] - level;
      }
      corrections.get(j).correct(values[j], results[j]);
    }
    scatter.scatterAdd(results, low);
  }

  private boolean keepsConstants(int group) {
    double[] ones = new double[values[group].length];
    double[] move = new double[ones.length];
    Arrays.fill(ones, 1);
    corrections.get(group).correct(ones, move);
    return DoubleStream.of(move).allMatch(x -> Math.abs(x) < MOVES_CONSTANTS);
  }

  JumpCorrection correction(int index) {
    return corrections.get(index);
  }

  @Override
  public void applyTransposed(double[] trace) {
    scatter.gather(trace, values);
    for (int j = 0; j < values.length; j++) {
      corrections.get(j).correctTransposed(values[j], results[j]);
    }
    scatter.scatterAdd(results, trace);
  }

  @Override
  public List<DofGroup> groups() {
    return scatter.groups();
  }
}
