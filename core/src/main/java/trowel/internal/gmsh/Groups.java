package trowel.internal.gmsh;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The physical groups of a file. Each set of groups that an element is in gets a number, its label.
 * In a dimension that has no physical group, the elementary tags stand in.
 */
final class Groups {
  /** The label of what is in no group. */
  static final int NONE = 0;

  private static final int ANY_DIMENSION = -1;
  private static final Pattern NAME = Pattern.compile("(?:([0-3])\\s+)?(-?\\d{1,9})\\s+(.*)");

  private record Membership(Set<Integer> physical, int elementary) {}

  private final Map<Long, String> names = new HashMap<>();
  private final List<Membership> memberships = new ArrayList<>();
  private final Map<List<Integer>, Integer> labels = new HashMap<>();
  private final boolean[] hasPhysical = new boolean[4];

  Groups() {
    memberships.add(new Membership(Set.of(), 0));
  }

  /** One number for a dimension and a tag. */
  static long key(int dimension, int tag) {
    return 8L * tag + dimension;
  }

  /** Reads $PhysicalNames. Old files give no dimension, and some writers no quotes. */
  void readNames(Input in) throws IOException {
    for (int left = in.plausible(in.size(), 2, "names"); left > 0; left--) {
      String line = in.line();
      Matcher entry = NAME.matcher(line);
      if (!entry.matches()) {
        throw in.refusal(
            "found " + Input.quoted(line) + " where a name is due. Write it as: 2 7 \"wall\"");
      }
      int dimension = entry.group(1) == null ? ANY_DIMENSION : Integer.parseInt(entry.group(1));
      String name = entry.group(3).replaceAll("^\"(.*)\"$", "$1").strip();
      if (!name.isEmpty()) {
        names.put(
            key(dimension, Math.abs(Integer.parseInt(entry.group(2)))),
            Normalizer.normalize(name, Normalizer.Form.NFC));
      }
    }
  }

  /** A physical tag's sign tells an orientation, and 0 is no group. */
  int label(int dimension, List<Integer> physical, int elementary) {
    SortedSet<Integer> tags = new TreeSet<>();
    for (int tag : physical) {
      tags.add(Math.abs(tag));
    }
    tags.remove(0);
    hasPhysical[dimension] |= !tags.isEmpty();
    Membership membership = new Membership(tags, tags.isEmpty() ? elementary : 0);
    List<Integer> key = new ArrayList<>(tags);
    key.add(membership.elementary());
    Integer known = labels.putIfAbsent(key, memberships.size());
    if (known != null) {
      return known;
    }
    memberships.add(membership);
    return memberships.size() - 1;
  }

  /** The label of an element that is listed twice. */
  int union(int dimension, int first, int second) {
    if (first == NONE || first == second) {
      return second;
    }
    List<Integer> physical = new ArrayList<>(memberships.get(first).physical());
    physical.addAll(memberships.get(second).physical());
    return label(dimension, physical, memberships.get(first).elementary());
  }

  /** The name, if it has one, and the number of each group of a label. */
  Set<String> names(int dimension, int label) {
    Membership membership = memberships.get(label);
    Set<String> found = new LinkedHashSet<>();
    for (int tag : membership.physical()) {
      String name = names.getOrDefault(key(dimension, tag), names.get(key(ANY_DIMENSION, tag)));
      if (name != null) {
        found.add(name);
      }
      found.add(Integer.toString(tag));
    }
    if (!hasPhysical[dimension] && membership.elementary() != 0) {
      found.add(Integer.toString(membership.elementary()));
    }
    return Collections.unmodifiableSet(found);
  }
}
