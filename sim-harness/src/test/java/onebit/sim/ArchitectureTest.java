package onebit.sim;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import java.util.SplittableRandom;
import onebit.config.Printable;
import onebit.config.Quantities;
import org.junit.jupiter.api.Test;

/** The borders that Maven's modules do not draw by themselves. */
class ArchitectureTest {
    private static final String[] PURE = {"onebit.learn..", "onebit.protocol.."};
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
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

    @Test
    void learnersKnowNothingOfMessagesSoTheyCannotReadTelemetry() {
        noClasses()
                .that()
                .resideInAPackage("onebit.learn..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("onebit.protocol..")
                .check(PRODUCT);
    }

    @Test
    void nothingThatANodeRunsReadsTheWallClockWhichStepsOnAPi() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "onebit.learn..", "onebit.protocol..", "onebit.mqtt..", "onebit.agent..", "onebit.hardware..")
                .should()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(PRODUCT);
    }
}
