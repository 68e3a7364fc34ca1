package onebit.sim;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasName;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import onebit.config.Printable;
import onebit.config.Quantities;
import onebit.internal.learn.steady.SteadyWitness;
import onebit.internal.learn.track.Curve;
import onebit.learn.Course;
import onebit.learn.Draws;
import org.junit.jupiter.api.Test;

/** The borders that Maven's modules do not draw by themselves. */
class ArchitectureTest {
    private static final String[] LEARNERS = {"onebit.learn..", "onebit.internal.learn.."};
    private static final String[] PURE = {
        "onebit.learn..",
        "onebit.internal.learn..",
        "onebit.internal.forecast..",
        "onebit.protocol..",
        "onebit.internal.protocol.."
    };

    /** The methods of {@link Math} whose last digit is left to the platform. */
    private static final String INEXACT = "exp|expm1|log|log10|log1p|pow|cbrt|hypot|a?(sin|cos|tan)h?|atan2";

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("onebit");

    @Test
    void learnersAndStateMachinesKnowNoFileSocketOrLogger() {
        classes()
                .that()
                .resideInAnyPackage(PURE)
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage(PURE)
                        .or(resideInAnyPackage(
                                "java.lang",
                                "java.lang.runtime",
                                "java.math",
                                "java.util",
                                "java.util.function",
                                "java.util.regex",
                                "java.util.stream",
                                "java.nio",
                                "java.nio.charset",
                                "org.jspecify.."))
                        .or(equivalentTo(Duration.class))
                        .or(equivalentTo(MessageDigest.class))
                        .or(equivalentTo(NoSuchAlgorithmException.class))
                        .or(equivalentTo(Printable.class))
                        .or(equivalentTo(Quantities.class)))
                .check(PRODUCT);
    }

    @Test
    void learnersAndStateMachinesHaveNoThreadClockOrRandomnessOfTheirOwn() {
        noClasses()
                .that()
                .resideInAnyPackage(PURE)
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, Random.class, SplittableRandom.class)
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(Math.class, "random")
                .check(PRODUCT);
    }

    /** A last digit that differs between an ARM node and an x86 gateway would send them down different courses. */
    @Test
    void whatAllNodesWorkOutAlikeUsesOnlyArithmeticThatIsTheSameEverywhere() {
        DescribedPredicate<JavaAccess<?>> inexact = describe(
                "an inexact method of Math, in place of StrictMath's",
                access -> access.getTargetOwner().isEquivalentTo(Math.class)
                        && access.getName().matches(INEXACT)
                        && !drawsSimulatedNoise(access.getOrigin()));
        DescribedPredicate<JavaAccess<?>> noise =
                describe("simulated noise", access -> drawsSimulatedNoise(access.getTarget()));

        noClasses()
                .that()
                .resideInAnyPackage(PURE)
                .should()
                .accessTargetWhere(inexact.or(noise))
                .check(PRODUCT);
    }

    private static boolean drawsSimulatedNoise(HasName.AndFullName method) {
        return method.getFullName().startsWith(Draws.class.getName() + ".gaussian(");
    }

    /** The two exceptions are pairs of released public types, which must keep their names. */
    @Test
    void noTwoClassesShareASimpleName() {
        Map<String, Long> uses = PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getSimpleName, Collectors.counting()));

        assertThat(uses.keySet())
                .filteredOn(name -> uses.get(name) > 1)
                .containsExactlyInAnyOrder("Figure", "NodeCheck");
    }

    @Test
    void noLearnerReachesIntoAnother() {
        slices().matching("onebit.internal.learn.(*)..")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(SteadyWitness.class, Curve.class)
                .check(PRODUCT);
    }

    /** The node's launcher lets the JVM compile only what it names, and a learner that is left out is many times slower. */
    @Test
    void theNodesLauncherCompilesEveryLearner() throws IOException {
        Path launcher = Path.of(System.getProperty("onebit.root"), "agent-device/src/deb/files/onebit-agent");
        List<String> compiled = Pattern.compile("compileonly,([\\w.]+)\\*::\\*")
                .matcher(Files.readString(launcher))
                .results()
                .map(match -> match.group(1))
                .toList();

        assertThat(PRODUCT.that(resideInAnyPackage(LEARNERS).or(assignableTo(Course.class))))
                .isNotEmpty()
                .allMatch(type -> compiled.stream().anyMatch(type.getName()::startsWith));
    }

    @Test
    void learnersKnowNothingOfMessagesSoTheyCannotReadTelemetry() {
        noClasses()
                .that()
                .resideInAnyPackage(LEARNERS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("onebit.protocol..", "onebit.internal.protocol..")
                .check(PRODUCT);
    }

    @Test
    void nothingThatANodeRunsReadsTheWallClockWhichStepsOnAPi() {
        noClasses()
                .that()
                .resideInAnyPackage(PURE)
                .or()
                .resideInAnyPackage("onebit..mqtt..", "onebit..agent..", "onebit..hardware..")
                .should()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(PRODUCT);
    }
}
