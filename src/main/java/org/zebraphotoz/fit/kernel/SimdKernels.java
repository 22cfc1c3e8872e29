package org.zebraphotoz.fit.kernel;

import java.util.function.Supplier;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.LikelihoodShape;

/** Chooses the Vector API kernel that suits a grid, and packs the fluxes for it. */
final class SimdKernels implements KernelKind.Provider {
  /** In cells. A longer one would be cheaper to try, but would rule out less. */
  private static final int LONGEST_CHORD = 8;

  @Override
  public Supplier<Kernel> factory(FluxGrid source) {
    if (source.modeCount() > SimdScatterKernel.MODES) {
      return LoopKernel.factory(source);
    }
    FloatGrid grid = new FloatGrid(source);
    LikelihoodShape likelihood = source.model().likelihood();
    if (source.modeCount() == 0 && likelihood.isGaussian()) {
      float[] fluxes = grid.interleaved(SimdKernel.LANES, 1);
      ColourBoxes colourBoxes = ColourBoxes.of(grid, SimdKernel.LANES);
      return () -> new SimdRigidKernel(grid, fluxes, colourBoxes);
    }
    float[] fluxes = grid.interleaved(SimdKernel.LANES, 1 + SimdScatterKernel.MODES);
    CoarseGridBounds coarse =
        CoarseGridBounds.of(
            grid,
            Math.min(LONGEST_CHORD, SimdKernel.LANES),
            SimdKernel.LANES,
            1 + SimdScatterKernel.MODES);
    return () -> new SimdScatterKernel(grid, fluxes, coarse);
  }
}
