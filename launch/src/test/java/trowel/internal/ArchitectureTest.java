package trowel.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("trowel");

  @Test
  void packagesHaveNoCycle() {
    slices().matching("trowel.internal.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyCommKnowsMpj() {
    noClasses()
        .that()
        .resideOutsideOfPackage("trowel.internal.comm..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("mpi..", "mpjdev..", "xdev..")
        .check(PRODUCT);
  }

  @Test
  void onlyLinalgKnowsNetlib() {
    noClasses()
        .that()
        .resideOutsideOfPackage("trowel.internal.linalg..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.ludovic..", "org.netlib..")
        .check(PRODUCT);
  }

  @Test
  void solversSeeOnlyAlgebra() {
    noClasses()
        .that()
        .resideInAnyPackage("..krylov..", "..substructuring..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..mesh..", "..element..", "..problem..", "..assembly..")
        .check(PRODUCT);
  }

  @Test
  void ranksShareNoStaticVariable() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }
}
