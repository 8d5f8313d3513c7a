package trowel.internal.casefile;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.function.Consumer;
import trowel.internal.util.InputException;

/** Reads the text of a case file, whatever encoding and line endings an editor gave it. */
final class TomlText {
  private static final int MAX_MEGABYTES = 4;

  /** The character that a decoder substitutes for bytes that it cannot read. */
  private static final char BROKEN = '\uFFFD';

  private TomlText() {}

  static String read(Path file, Consumer<String> warn) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_MEGABYTES << 20);
      String text = of(file, bytes, warn);
      if (text.startsWith("$MeshFormat")) {
        throw new InputException(
            file
                + ": this is a mesh; name it in a case file, as in [[part]] file = \""
                + file.getFileName()
                + "\"");
      }
      if (in.read() >= 0) {
        throw new InputException(file + ": a case file may have at most " + MAX_MEGABYTES + " MB");
      }
      return text;
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": no such case file");
    } catch (AccessDeniedException e) {
      throw new InputException(file + ": no permission to read the case file");
    } catch (IOException e) {
      throw new InputException(file + ": cannot be read as a case file (" + e.getMessage() + ")");
    }
  }

  /** Returns the text in some bytes, with plain line ends and composed accents. */
  static String of(Path file, byte[] bytes, Consumer<String> warn) {
    return Normalizer.normalize(decode(file, bytes, warn), Normalizer.Form.NFC)
        .replace("\uFEFF", "")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static String decode(Path file, byte[] bytes, Consumer<String> warn) {
    if (bytes.length >= 2) {
      int start = Short.toUnsignedInt(ByteBuffer.wrap(bytes).getShort());
      if (start == 0xFEFF || start == 0xFFFE) {
        return new String(bytes, UTF_16);
      }
      if (bytes[0] == 0 || bytes[1] == 0) {
        return new String(bytes, bytes[0] == 0 ? UTF_16BE : UTF_16LE);
      }
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      refuseMixture(file, new String(bytes, UTF_8));
      warn.accept(
          file
              + ": not UTF-8, so it is read as Windows-1252; if names look wrong, save it as UTF-8");
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** Refuses UTF-8 text with a few stray bytes, since Windows-1252 would garble the rest. */
  private static void refuseMixture(Path file, String asUtf8) {
    long broken = asUtf8.chars().filter(c -> c == BROKEN).count();
    if (asUtf8.chars().filter(c -> c > 127).count() > 2 * broken) {
      long line = 1 + asUtf8.chars().limit(asUtf8.indexOf(BROKEN)).filter(c -> c == '\n').count();
      throw new InputException(
          "%s:%s: the file is UTF-8, but a letter of this line is in another encoding; type it again"
              .formatted(file, line));
    }
  }
}
