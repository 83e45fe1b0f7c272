package dev.lanelight.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.lanelight");
    private static final String[] COMPILER = {
        "..internal.ir", "..internal.syntax", "..internal.hlsl", "..internal.graph"
    };
    private static final String[] SIMD = {"..internal.simd", "..internal.lanes", "..internal.kernel"};

    @Test
    void theCompilerNeedsOnlyTheJdk() {
        classes()
                .that()
                .resideInAnyPackage(COMPILER)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(Stream.concat(Stream.of(COMPILER), Stream.of("java..", "org.jspecify.."))
                        .toArray(String[]::new))
                .check(CODE);
    }

    @Test
    void onlyTheSimdBackendKnowsItselfOrTheVectorApi() {
        noClasses()
                .that()
                .resideOutsideOfPackages(SIMD)
                .and()
                .resideOutsideOfPackage("..internal.bench")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Stream.concat(Stream.of(SIMD), Stream.of("jdk.incubator.."))
                        .toArray(String[]::new))
                .check(CODE);
    }

    @Test
    void theReferenceAndTheOptimisedCodeShareNothing() {
        noClasses()
                .that()
                .resideInAPackage("..internal.reference")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..internal.graph")
                .check(CODE);
        noClasses()
                .that()
                .resideInAnyPackage(SIMD)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..internal.reference")
                .check(CODE);
    }

    @Test
    void nativeCodeStaysInTheGlBackendAndTheCodecs() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..internal.gl")
                .and()
                .haveNameNotMatching(
                        ".*(AssimpImporter|ImportNotes|SingleFileSystem|ExrReader|KtxReader|Meshopt|NativeCodecs)")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.lwjgl..", "..internal.gl")
                .check(CODE);
    }

    /** Spark depends on the module of jobs alone, so it ships no server, no OpenGL and no benchmarks. */
    @Test
    void jobsNeedNoneOfTheirCallers() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..internal.options",
                        "..internal.spec",
                        "..internal.job",
                        "..internal.batch",
                        "..internal.worker",
                        "..internal.console")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..internal.cli..",
                        "..internal.serve",
                        "..internal.view",
                        "..internal.bench",
                        "org.eclipse.jetty..")
                .check(CODE);
    }

    @Test
    void onlyTheLoadingOfBakesKnowsTheReadersOfEarlierReleases() {
        classes()
                .that()
                .resideInAPackage("..bakefile.version1")
                .should()
                .onlyHaveDependentClassesThat()
                .haveNameMatching(".*\\.(version1\\..*|scenefile\\.Bakes)")
                .check(CODE);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(CODE);
    }

    /** These methods would write a locale's own digits and decimal point into GLSL, HLSL and JSON. */
    @Test
    void nothingFormatsNumbersInTheDefaultLocale() {
        noClasses()
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "uses the default locale",
                        (JavaMethodCall call) ->
                                call.getTargetOwner().getPackageName().startsWith("java.")
                                        && call.getName().matches("format|formatted|printf")
                                        && !call.getTarget()
                                                .getRawParameterTypes()
                                                .getFirst()
                                                .isEquivalentTo(Locale.class)))
                .check(CODE);
    }

    @Test
    void nothingCallsMathThatDiffersBetweenCpus() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..internal.bench")
                .should()
                .callMethodWhere(DescribedPredicate.describe("is not reproducible", (JavaMethodCall call) -> {
                    String owner = call.getTargetOwner().getName();
                    return (owner.equals("java.lang.Math")
                                    && call.getName().matches("a?(sin|cos|tan)h?|atan2|exp|expm1|log.*|pow|cbrt|hypot"))
                            || (owner.startsWith("org.joml")
                                    && call.getName()
                                            .matches(
                                                    "rotat(e|ion)(Local)?[XYZ]+|rotateAxis|angle.*|(set)?[pP]erspective.*|slerp|fromAxisAngle.*"));
                }))
                .check(CODE);
    }
}
