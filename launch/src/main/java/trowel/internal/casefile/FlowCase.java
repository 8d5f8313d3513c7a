package trowel.internal.casefile;

import java.nio.file.Path;
import java.util.Map;
import trowel.internal.simulation.Case;

/** Reads a case of potential flow. */
final class FlowCase {
  static final Map<String, String> KEYS = Map.of();

  private FlowCase() {}

  static Case read(Table top, Path file, Seed seed) {
    throw top.table("equation").get("kind").fault("this version does not solve potential flow");
  }
}
