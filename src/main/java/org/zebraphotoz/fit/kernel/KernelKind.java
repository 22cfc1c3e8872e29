package org.zebraphotoz.fit.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.function.Supplier;
import org.zebraphotoz.model.FluxGrid;

/** Which code does the work on the grid. All give the same answers to within rounding. */
public enum KernelKind {
  /** As VECTOR, unless {@link #forObjects} finds the job too small. */
  AUTO,
  /** The Vector API where this JVM runs it well, and loops elsewhere. */
  VECTOR,
  LOOPS,
  PLAIN;

  /**
   * The loops get through this many model fluxes in the seconds that HotSpot needs for the vectors.
   */
  private static final double SMALL_JOB_FLUXES = 1e9;

  /** The most objects for which AUTO is quicker with the loops. */
  public static long smallJobObjects(FluxGrid grid) {
    return (long)
        (SMALL_JOB_FLUXES / grid.gridTemplates().size() / grid.redshifts().size() / grid.width());
  }

  /** The kind that fits so many objects soonest, if this is AUTO. */
  public KernelKind forObjects(long objects, FluxGrid grid) {
    return this == AUTO && objects <= smallJobObjects(grid) ? LOOPS : this;
  }

  /** Why VECTOR means loops on this JVM, and what to do about it; empty if it means vectors. */
  public static Optional<String> whyNotVectors() {
    return Probe.OBSTACLE;
  }

  /** Makes kernels for single templates, which share one copy of the fluxes. */
  public Supplier<Kernel> factory(FluxGrid grid) {

    if (this == PLAIN) {
      return () -> new PlainKernel(grid);
    }
    if (this == LOOPS || whyNotVectors().isPresent()) {
      return LoopKernel.factory(grid);
    }
    try {
      // By name, so that nothing else links against the incubator module.
      return Class.forName("org.zebraphotoz.fit.kernel.SimdKernels")
          .asSubclass(Provider.class)
          .getDeclaredConstructor()
          .newInstance()
          .factory(grid);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The vector kernel is missing from this build", e);
    }
  }

  /** The seam behind which the Vector API lives. */
  interface Provider {
    Supplier<Kernel> factory(FluxGrid grid);
  }

  private static final class Probe {
    static final Optional<String> OBSTACLE = obstacle();

    private static Optional<String> obstacle() {
      if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
        return Optional.of(
            "Fitting is several times faster if Java is started with --add-modules"
                + " jdk.incubator.vector, as the zebra launcher does.");
      }
      boolean optimises =
          option("TieredCompilation").equals("false") || option("TieredStopAtLevel").equals("4");
      if (!optimises || option("UseJVMCICompiler").equals("true")) {
        return Optional.of(
            "Fitting is several times faster on a JVM that uses HotSpot's C2 compiler.");
      }
      if (option("UseFMA").equals("false")) {
        return Optional.of(
            "Fitting is several times faster on a processor with fused multiply-add.");
      }
      return Optional.empty();
    }

    /** A HotSpot option's value; empty where this JVM has no such option. */
    private static String option(String name) {
      try {
        HotSpotDiagnosticMXBean vm =
            ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return vm == null ? "" : vm.getVMOption(name).getValue();
      } catch (IllegalArgumentException e) {
        return "";
      }
    }
  }
}
