package trowel.internal.problem;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import trowel.internal.mesh.topology.Zones;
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
  private static Set<String> ofFacets(List<PartInfo> parts) {
    Set<String> known = new HashSet<>();
    parts.forEach(part -> part.zones().facets().forEach(known::addAll));
    return known;
  }

  /**
   * Returns the zones of each part, where all its facets are also in a group of each of its names.
   * A physical group of facets hides such a name.
   */
  public static List<Zones> withPartsAsFacetGroups(List<PartInfo> parts) {
    Set<String> groups = ofFacets(parts);
    List<Zones> all = new ArrayList<>();
    for (PartInfo part : parts) {
      List<Set<String>> facets = new ArrayList<>();
      for (Set<String> own : part.zones().facets()) {
        Set<String> more = new HashSet<>(own);
        part.names().stream().filter(name -> !groups.contains(name)).forEach(more::add);
        facets.add(more);
      }
      all.add(new Zones(part.zones().cells(), facets));
    }
    return all;
  }

  /** Returns the names by which a boundary entry may choose facets. */
  public static Set<String> ofBoundaries(List<PartInfo> parts) {
    Set<String> known = ofFacets(parts);
    parts.forEach(part -> known.addAll(part.names()));
    return known;
  }

  /**
   * Refuses a name that no group of facets and no part has.
   *
   * @param instead another way to choose facets, which the message advises
   */
  public static void requireFacetGroups(
      String origin, Set<String> names, Set<String> known, String instead) {
    for (String name : names) {
      if (!known.contains(name)) {
        String remedy = "use " + instead + ", or another name: " + Suggestions.nearest(name, known);
        throw new InputException(
            "%s: no physical group of facets and no part is named \"%s\"; %s"
                .formatted(origin, name, remedy));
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

  /**
   * Returns the names of all regions that contain a zone of cells, with {@link
   * HeatPhysics#EVERYWHERE}, in their order.
   */
  public static NavigableSet<String> around(PartInfo part, int zone) {
    NavigableSet<String> names = new TreeSet<>(List.of(HeatPhysics.EVERYWHERE));
    byPrecedence(part, zone).forEach(names::addAll);
    return names;
  }

  /** Returns the error for two regions of equal precedence that give different values. */
  public static InputException clash(String origin, String other, PartInfo part) {
    return new InputException(
        "%s: some cells of the part \"%s\" get another value from %s; remove one of the two"
            .formatted(origin, part.name(), other));
  }
}
