package trowel.internal.ranks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import trowel.internal.util.InputException;

/**
 * A hosts file: lines of {@code names} or {@code names slots=N}, with names as in {@link
 * HostRanges}. Slots of a repeated name add up.
 */
public record Hosts(Map<String, Integer> slotsByHost) {
  private static final Pattern LINE =
      Pattern.compile("([^\\s:]+)(?:(?::|\\s+slots=)([1-9]\\d{0,4}))?");

  public static Hosts read(Path file) {
    try {
      return parse(file.toString(), Files.readAllLines(file));
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": no such file. --hosts takes a file with one host a line");
    } catch (IOException e) {
      throw new InputException(
          file + ": cannot be read as a text with one host a line (" + e + ")");
    }
  }

  static Hosts parse(String file, List<String> lines) {
    Map<String, Integer> slots = new LinkedHashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replaceFirst("#.*", "").strip();
      Matcher host = LINE.matcher(line);
      List<String> names = host.matches() ? HostRanges.expand(host.group(1)) : List.of();
      if (!names.isEmpty()) {
        int count = host.group(2) == null ? 1 : Integer.parseInt(host.group(2));
        names.forEach(name -> slots.merge(name, count, Integer::sum));
      } else if (!line.isEmpty()) {
        throw new InputException(
            "%s:%s: \"%s\" is not a host. Write a name, as in".formatted(file, i + 1, line)
                + " \"node1\", or names and the ranks of each, as in \"node[1-4] slots=8\"");
      }
    }
    if (slots.isEmpty()) {
      throw new InputException(file + ": names no host. Write one host a line");
    }
    return new Hosts(slots);
  }

  public int slots() {
    return slotsByHost.values().stream().mapToInt(Integer::intValue).sum();
  }

  public List<Integer> slotsOfEach() {
    return List.copyOf(slotsByHost.values());
  }

  /** Returns the host of each rank. Hosts get consecutive ranks, in proportion to their slots. */
  public List<String> place(int ranks) {
    List<String> hosts = new ArrayList<>();
    long total = slots();
    long filled = 0;
    for (Map.Entry<String, Integer> host : slotsByHost.entrySet()) {
      filled += host.getValue();
      int end = (int) ((filled * ranks + total - 1) / total);
      hosts.addAll(Collections.nCopies(end - hosts.size(), host.getKey()));
    }
    return hosts;
  }
}
