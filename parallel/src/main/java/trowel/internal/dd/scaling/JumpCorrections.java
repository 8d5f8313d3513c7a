package trowel.internal.dd.scaling;

import java.util.List;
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

  /** A constant has no jump, so each group's values can be taken relative to its first. */
  @Override
  public void applyToSum(double[] high, double[] low, double[] constant) {
    double[][] ones = scatter.gather(constant);
    scatter.gather(high, results);
    scatter.gather(low, values);
    for (int j = 0; j < values.length; j++) {
      int first = 0;
      while (first < ones[j].length - 1 && ones[j][first] == 0) {
        first++;
      }
      for (int k = 0; k < values[j].length; k++) {
        values[j][k] += results[j][k] - ones[j][k] * results[j][first];
      }
      corrections.get(j).correct(values[j], results[j]);
    }
    scatter.scatterAdd(results, low);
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
