package trowel.internal.dd.coarse;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import trowel.internal.dd.primal.PrimalRelation;
import trowel.internal.linalg.sparse.RowBuilder;
import trowel.internal.linalg.sparse.SymmetricMatrix;
import trowel.internal.util.Doubles;
import trowel.internal.util.Ints;
import trowel.internal.util.LongIndex;

/** Turns relations into terms w (a' alpha)^2 of the coarse energy. */
final class CoarsePenalties {
  /** How much stiffer a penalty is than the softest of its unknowns. More would cost digits. */
  private static final double STRENGTH = 10;

  /** A relation may ask for this much more, which costs as many digits in the coarse matrix. */
  private static final double MAX_RAISE = 1e8;

  private final LongIndex unknowns;
  private final Map<Long, PrimalRelation> definitions = new HashMap<>();
  private final List<PrimalRelation> penalized = new ArrayList<>();

  /** A key that no subdomain has kept is no coarse unknown. Its first definition replaces it. */
  CoarsePenalties(List<PrimalRelation> relations, LongIndex unknowns) {
    this.unknowns = unknowns;
    for (PrimalRelation relation :
        relations.stream().sorted(Comparator.comparingLong(PrimalRelation::key)).toList()) {
      long first = relation.unknowns()[0];
      if (relation.defines() && unknowns.find(first) < 0 && !definitions.containsKey(first)) {
        definitions.put(first, relation);
      } else {
        penalized.add(relation);
      }
    }
  }

  boolean isEmpty() {
    return penalized.isEmpty();
  }

  /** Adds A' W A, where A has a row for each relation, and returns it. */
  SymmetricMatrix addTo(SymmetricMatrix.Builder matrix, double[] stiffness) {
    RowBuilder rows = new RowBuilder(penalized.size(), stiffness.length, penalized.size());
    double[] weights = new double[penalized.size()];
    Ints terms = new Ints();
    Doubles coefficients = new Doubles();
    for (int r = 0; r < weights.length; r++) {
      terms.clear();
      coefficients.clear();
      expand(penalized.get(r), 0, 1, terms, coefficients);
      weights[r] = weight(penalized.get(r), terms, coefficients, stiffness);
      for (int k = 0; k < terms.size(); k++) {
        rows.add(terms.get(k), coefficients.get(k));
      }
      rows.endUnsortedRow();
    }
    SymmetricMatrix sum = rows.build().transposed().gram(weights);
    for (int i = 0, p = 0; i < sum.size(); i++) {
      for (; p < sum.pattern().start()[i + 1]; p++) {
        matrix.add(i, sum.pattern().columns()[p], sum.values()[p]);
      }
    }
    return sum;
  }

  private static double weight(
      PrimalRelation relation, Ints terms, Doubles coefficients, double[] stiffness) {
    double compliance = 0; // summed before terms cancel, so that rounding error gets no weight
    double stiffest = 0;
    double length = 0;
    for (int k = 0; k < terms.size(); k++) {
      double squared = coefficients.get(k) * coefficients.get(k);
      compliance += squared / stiffness[terms.get(k)];
      stiffest = Math.max(stiffest, stiffness[terms.get(k)]);
      length += squared;
    }
    double needed =
        Double.isFinite(relation.weight())
            ? relation.weight()
            : STRENGTH * STRENGTH * stiffest / length;
    return STRENGTH * Math.min(Math.max(1 / compliance, needed), MAX_RAISE / compliance);
  }

  private void expand(
      PrimalRelation relation, int from, double scale, Ints terms, Doubles coefficients) {
    for (int k = from; k < relation.unknowns().length; k++) {
      double coefficient = scale * relation.coefficients()[k];
      int unknown = unknowns.find(relation.unknowns()[k]);
      if (unknown >= 0) {
        terms.add(unknown);
        coefficients.add(coefficient);
      } else {
        expand(
            requireNonNull(definitions.get(relation.unknowns()[k])),
            1,
            coefficient,
            terms,
            coefficients);
      }
    }
  }
}
