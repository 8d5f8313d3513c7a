package trowel.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import trowel.internal.util.InputException;

class ResultFolderTest {
  @TempDir Path parent;
  private ResultFolder folder;

  @BeforeEach
  void nameTheFolder() {
    folder = new ResultFolder(parent.resolve("out"));
  }

  @Test
  void aRunReplacesAllOfTheLastAndNothingElse() throws IOException {
    succeed("first", 3);
    Files.writeString(folder.path().resolve("notes.txt"), "mine");
    Files.writeString(folder.path().resolve("solution-pieces/rank-1-clipped.vtu"), "mine");
    succeed("second", 1);
    assertThat(contents())
        .containsExactly(
            "notes.txt: mine",
            "report.html: second",
            "result.json: second",
            "solution-pieces/rank-0.vtu: second",
            "solution-pieces/rank-1-clipped.vtu: mine",
            "solution.pvtu: second");
  }

  @Test
  void failedRunsKeepTheLastGoodResultsOutOfTheWay() throws IOException {
    succeed("good", 1);
    for (int i = 0; i < 2; i++) {
      try (var unused = folder.claim()) {
        assertThat(folder.path().resolve("result.json")).doesNotExist();
        draft("bad", 2);
      }
    }
    assertThat(contents())
        .containsExactly(
            "trowel-last-good/report.html: good",
            "trowel-last-good/result.json: good",
            "trowel-last-good/solution-pieces/rank-0.vtu: good",
            "trowel-last-good/solution.pvtu: good");
    succeed("new", 1);
    assertThat(folder.lastGood()).doesNotExist();
  }

  @Test
  void aRunThatWasKilledWhileItMovedItsFilesInIsClearedAway() throws IOException {
    succeed("good", 1);
    folder.claim().close();
    Files.createDirectories(folder.draft().resolve("solution-pieces"));
    draft("killed", 2);
    Files.move(folder.draft().resolve("solution-pieces"), folder.path().resolve("solution-pieces"));
    folder.claim().close();
    assertThat(contents()).hasSize(4).allMatch(file -> file.matches("trowel-last-good/.*: good"));
  }

  @Test
  void aFailedFirstRunLeavesNoFolder() {
    folder.claim().close();
    assertThat(parent).isEmptyDirectory();
  }

  @Test
  void twoRunsCannotShareAFolder() {
    try (var unused = folder.claim()) {
      assertThatThrownBy(folder::claim).hasMessageContaining("another run");
    }
  }

  @Test
  void aFolderThatCannotBeMadeIsBadInput() throws IOException {
    Files.createFile(folder.path());
    assertThatThrownBy(folder::claim)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("is not a folder", "--output");
  }

  private void succeed(String text, int ranks) throws IOException {
    try (var unused = folder.claim()) {
      draft(text, ranks);
      folder.publish();
    }
  }

  private void draft(String text, int ranks) throws IOException {
    for (int rank = 0; rank < ranks; rank++) {
      Files.writeString(folder.draft().resolve(ResultFolder.piece(rank)), text);
    }
    Files.writeString(folder.draft().resolve(ResultFolder.INDEX), text);
    Files.writeString(folder.draft().resolve(ResultFolder.REPORT), text);
    Files.writeString(folder.draft().resolve(ResultFolder.RESULT), text);
  }

  private List<String> contents() throws IOException {
    List<String> contents = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder.path())) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        contents.add(folder.path().relativize(file) + ": " + Files.readString(file));
      }
    }
    return contents;
  }
}
