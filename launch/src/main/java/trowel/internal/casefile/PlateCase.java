package trowel.internal.casefile;

import java.nio.file.Path;
import java.util.Map;
import trowel.internal.simulation.Case;

/** Reads a case of the biharmonic equation. */
final class PlateCase {
  static final Map<String, String> KEYS = Map.of();

  private PlateCase() {}

  static Case read(Table top, Path file, Seed seed) {
    throw top.table("equation")
        .get("kind")
        .fault("this version does not solve the biharmonic equation");
  }
}
