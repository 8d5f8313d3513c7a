package trowel.internal.problem;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import trowel.internal.util.InputException;
import trowel.internal.util.Suggestions;

/** Checks the names by which users refer to parts and physical groups. */
public final class GroupNames {
  private GroupNames() {}

  /** Returns the names of the parts and of their physical groups of cells. */
  public static Set<String> ofRegions(List<PartInfo> parts) {
    Set<String> known = new HashSet<>();
    for (PartInfo part : parts) {
      known.addAll(part.names());
      part.zones().cells().forEach(known::addAll);
    }
    return known;
  }

  public static void requireRegion(String origin, String name, Set<String> known) {
    if (!known.contains(name)) {
      throw new InputException(
          "%s: no part and no physical group of cells is named \"%s\"; %s"
              .formatted(origin, name, Suggestions.nearest(name, known)));
    }
  }

  /** Returns the names of the physical groups of facets. */
  public static Set<String> ofFacets(List<PartInfo> parts) {
    Set<String> known = new HashSet<>();
    parts.forEach(part -> part.zones().facets().forEach(known::addAll));
    return known;
  }

  /**
   * Refuses a name that no group of facets has.
   *
   * @param instead what the message advises if the parts have no such groups at all
   */
  public static void requireFacetGroups(
      String origin, Set<String> names, Set<String> known, String instead) {
    for (String name : names) {
      if (!known.contains(name)) {
        String remedy =
            known.isEmpty()
                ? "the parts have none, so use " + instead
                : Suggestions.nearest(name, known);
        throw new InputException(
            "%s: no physical group of facets is named \"%s\"; %s".formatted(origin, name, remedy));
      }
    }
  }

  /**
   * Returns the names of the regions that contain a zone of cells, by rising precedence: its file,
   * its part, its physical groups. Regions of equal precedence must not give different values.
   */
  public static List<List<String>> byPrecedence(PartInfo part, int zone) {
    return List.of(
        part.names().stream().filter(name -> !name.equals(part.name())).sorted().toList(),
        List.of(part.name()),
        part.zones().cells().get(zone).stream().sorted().toList());
  }

  /** Returns the error for two regions of equal precedence that give different values. */
  public static InputException clash(String origin, String other, PartInfo part) {
    return new InputException(
        "%s: some cells of the part \"%s\" get another value from %s; remove one of the two"
            .formatted(origin, part.name(), other));
  }
}
