package trowel.internal.io.build;

import java.util.function.Consumer;
import org.slf4j.LoggerFactory;
import trowel.internal.util.InputException;

/**
 * Words the refusals and warnings about a mesh. Each names the file.
 *
 * @param prefix opens every refusal, and says where the user named the file
 */
public record MeshMessages(String prefix, String file, Advice advice, Consumer<String> warnings) {
  /** What to do in the program that wrote the file. Each text continues the message for a fault. */
  public record Advice(String noCells, String curvedSurface, String higherOrder) {
    public static final Advice NONE = new Advice("", "", "");
  }

  public static void log(String warning) {
    LoggerFactory.getLogger(MeshMessages.class).warn(warning);
  }

  public InputException refusal(String text) {
    return refusal("", text);
  }

  public InputException refusal(String place, String text) {
    return new InputException(prefix + file + place + ": " + text + ".");
  }

  public void warn(String text) {
    warnings.accept(file + ": " + text + ".");
  }
}
