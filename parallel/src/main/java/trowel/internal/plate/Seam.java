package trowel.internal.plate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import trowel.internal.mortar.MortarSettings;

/**
 * A straight stretch along which sides face each other, from one vertex that both banks have to the
 * next. All sides of one bank are nonmortar.
 */
record Seam(List<Side> nonmortar, List<Side> mortar) {
  static List<Seam> all(Floor floor, MortarSettings.Nonmortar rule) {
    Set<Side> seen = new HashSet<>();
    List<Seam> seams = new ArrayList<>();
    for (Side start : floor.sides().toList()) {
      List<Side> sides = new ArrayList<>(seen.add(start) ? List.of(start) : List.of());
      for (int next = 0; next < sides.size(); next++) {
        floor.facing(sides.get(next)).stream().filter(seen::add).forEach(sides::add);
      }
      if (sides.size() > 1) {
        List<Side> earlier = sides.stream().filter(s -> s.edge().equals(start.edge())).toList();
        List<Side> later = sides.stream().filter(s -> !s.edge().equals(start.edge())).toList();
        boolean first = isNonmortar(earlier, later, rule);
        seams.add(first ? new Seam(earlier, later) : new Seam(later, earlier));
      }
    }
    return seams;
  }

  /** Whether it is one side against one. */
  boolean isSimple() {
    return nonmortar.size() + mortar.size() == 2;
  }

  /** By itself the finer bank, unless its tiles are so slender that it is far the stiffer. */
  private static boolean isNonmortar(
      List<Side> bank, List<Side> other, MortarSettings.Nonmortar rule) {
    if (rule == MortarSettings.Nonmortar.AUTO
        && bank.size() + other.size() > 2
        && Stream.concat(bank.stream(), other.stream()).anyMatch(Side::isSlender)
        && Math.max(depth(bank), depth(other)) > 2 * Math.min(depth(bank), depth(other))) {
      return depth(bank) > depth(other);
    }
    int finer = resolution(bank) - resolution(other);
    return rule == MortarSettings.Nonmortar.COARSER ? finer <= 0 : finer >= 0;
  }

  private static double depth(List<Side> bank) {
    return bank.stream().mapToDouble(side -> side.depth(1)).min().orElseThrow();
  }

  private static int resolution(List<Side> bank) {
    return bank.stream().mapToInt(side -> side.tile().degree() - 1).sum();
  }
}
